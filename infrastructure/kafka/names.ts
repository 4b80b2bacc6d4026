import type { KafkaSettings } from "./settings.js";

const MAIN_TOPIC = "account-events-v1";
const DEAD_LETTER_TOPIC = "dead-letter-queue";
const TOPIC_BY_EVENT_TYPE = {
  ACCOUNT_CREATED_EVENT_V1: "account-created-v1",
  ACCOUNT_BALANCE_DEPOSITED_V1: "account-balance-deposited-v1",
  ACCOUNT_BALANCE_WITHDRAW_V1: "account-balance-withdraw-v1",
  ACCOUNT_STATUS_CHANGED_V1: "account-status-changed-v1",
  ACCOUNT_CONTACT_INFO_CHANGED_V1: "account-contact-info-changed-v1",
  ACCOUNT_PERSONAL_INFO_UPDATED_V1: "account-info-updated-v1",
};

export const HEADER = {
  specVersion: "ce_specversion",
  id: "ce_id",
  type: "ce_type",
  source: "ce_source",
  subject: "ce_subject",
  time: "ce_time",
  contentType: "content-type",
  traceparent: "traceparent",
  originTopic: "X-Original-Topic",
  originPartition: "X-Original-Partition",
  originOffset: "X-Original-Offset",
  attempt: "X-Kafka-Retry",
  error: "error_message",
  omittedBytes: "X-Omitted-Bytes",
} as const;

export interface RetryTopic {
  readonly topic: string;
  readonly delayMs: number;
}

export interface Names {
  readonly main: string;
  readonly byEventType: ReadonlyMap<string, string>;
  readonly retries: readonly RetryTopic[];
  readonly deadLetter: string;
  readonly mainGroup: string;
  readonly retryGroup: string;
  readonly redriveGroup: string;
  /** Begins the name of each group that an operator's command reads in and then leaves. */
  readonly visitorGroup: string;
}

export function namesFor({ topicPrefix, perTypeTopics, retryDelaysMs }: KafkaSettings): Names {
  const main = topicPrefix + MAIN_TOPIC;
  const perType = perTypeTopics ? Object.entries(TOPIC_BY_EVENT_TYPE) : [];
  return {
    main,
    byEventType: new Map(perType.map(([eventType, topic]) => [eventType, topicPrefix + topic])),
    retries: retryDelaysMs.map((delayMs, index) => ({ topic: `${main}-retry-${index + 1}`, delayMs })),
    deadLetter: topicPrefix + DEAD_LETTER_TOPIC,
    mainGroup: `${topicPrefix}account-projector`,
    retryGroup: `${topicPrefix}account-projector-retry`,
    redriveGroup: `${topicPrefix}account-projector-redrive`,
    visitorGroup: `${topicPrefix}account-projector-visitor`,
  };
}
