import type { TopicSettings } from "../../application/events/topics.js";

export interface KafkaSettings extends TopicSettings {
  brokers: readonly string[];
  /** For topics that do not exist yet. Changing an existing topic's count would break the order. */
  partitions: number;
  retentionMs: number;
}
