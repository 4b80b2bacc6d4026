import { topicsFor, type Topics, type TopicSettings } from "../../../application/events/topics.js";

export interface Names extends Topics {
  readonly mainGroup: string;
  readonly retryGroup: string;
  readonly redriveGroup: string;
  /** Begins the name of each group that an operator's command reads in and then leaves. */
  readonly readerGroup: string;
}

export function namesFor(settings: TopicSettings): Names {
  const group = `${settings.topicPrefix}account-projector`;
  return {
    ...topicsFor(settings),
    mainGroup: group,
    retryGroup: `${group}-retry`,
    redriveGroup: `${group}-redrive`,
    readerGroup: `${group}-visitor`,
  };
}
