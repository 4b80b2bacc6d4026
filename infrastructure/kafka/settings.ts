export interface KafkaSettings {
  brokers: readonly string[];
  /** Goes before the name of every topic and consumer group. */
  topicPrefix: string;
  /** For topics that do not exist yet. Changing an existing topic's count would break the order. */
  partitions: number;
  perTypeTopics: boolean;
  /** One retry topic for each. */
  retryDelaysMs: readonly number[];
  retentionMs: number;
}
