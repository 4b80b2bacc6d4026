import type { EventType } from "./schemas.js";

const MAIN_TOPIC = "account-events-v1";
const DEAD_LETTER_TOPIC = "dead-letter-queue";
const TOPIC_BY_EVENT_TYPE: Partial<Record<EventType, string>> = {
  ACCOUNT_CREATED_EVENT_V1: "account-created-v1",
  ACCOUNT_BALANCE_DEPOSITED_V1: "account-balance-deposited-v1",
  ACCOUNT_BALANCE_WITHDRAW_V1: "account-balance-withdraw-v1",
  ACCOUNT_STATUS_CHANGED_V1: "account-status-changed-v1",
  ACCOUNT_CONTACT_INFO_CHANGED_V1: "account-contact-info-changed-v1",
  ACCOUNT_PERSONAL_INFO_UPDATED_V1: "account-info-updated-v1",
};

export interface TopicSettings {
  /** Goes before the name of every topic and consumer group. */
  readonly topicPrefix: string;
  readonly perTypeTopics: boolean;
  /** One retry topic for each. */
  readonly retryDelaysMs: readonly number[];
}

export interface RetryTopic {
  readonly topic: string;
  readonly delayMs: number;
}

export interface Topics {
  readonly main: string;
  readonly byEventType: ReadonlyMap<string, string>;
  readonly retries: readonly RetryTopic[];
  readonly deadLetter: string;
}

export function topicsFor({ topicPrefix, perTypeTopics, retryDelaysMs }: TopicSettings): Topics {
  const main = topicPrefix + MAIN_TOPIC;
  const perType = perTypeTopics ? Object.entries(TOPIC_BY_EVENT_TYPE) : [];
  return {
    main,
    byEventType: new Map(perType.map(([eventType, topic]) => [eventType, topicPrefix + topic])),
    retries: retryDelaysMs.map((delayMs, index) => ({ topic: `${main}-retry-${index + 1}`, delayMs })),
    deadLetter: topicPrefix + DEAD_LETTER_TOPIC,
  };
}

/** Whether a name, without its prefix, is that of a retry or dead-letter topic. */
export const isForFailures = (topic: string): boolean =>
  topic === DEAD_LETTER_TOPIC || topic.startsWith(`${MAIN_TOPIC}-retry-`);
