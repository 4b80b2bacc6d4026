import type { TopicSettings } from "../../application/events/topics.js";

export const SASL_MECHANISMS = ["plain", "scram-sha-256", "scram-sha-512"] as const;
export type SaslMechanism = (typeof SASL_MECHANISMS)[number];

/** A union with a member for each mechanism, which is how kafkajs wants it. */
type Login<M> = M extends SaslMechanism ? { mechanism: M; username: string; password: string } : never;

export interface KafkaSecurity {
  /** In PEM form. Without `ca`, Node's own authorities are trusted. */
  tls?: { ca?: string; cert?: string; key?: string; passphrase?: string };
  sasl?: Login<SaslMechanism>;
}

export interface KafkaSettings extends TopicSettings, KafkaSecurity {
  brokers: readonly string[];
  /** For topics that do not exist yet. Changing an existing topic's count would break the order. */
  partitions: number;
  /** For topics that do not exist yet. Undefined means 3, or one on each broker of a smaller cluster. */
  replicationFactor: number | undefined;
  retentionMs: number;
}
