import type { Admin, ITopicConfig } from "kafkajs";
import type { Logger } from "../../application/runtime/logger.js";
import { pause } from "../../application/runtime/pause.js";
import { repeat } from "../../application/runtime/repeat.js";
import type { Worker } from "../../application/runtime/worker.js";
import { map, right } from "../../domain/either.js";
import type { NewClient } from "./client.js";
import { openLink } from "./link.js";
import type { Names } from "./names.js";
import type { KafkaSettings } from "./settings.js";

const CHECK_EVERY_MS = 5_000;
const CHECK_TIMEOUT_MS = 15_000;
const LEADER_POLL_MS = 50;
const LEADER_POLLS = 20;
const MOST_REPLICAS = 3;
/** A failed message gains headers, so it needs more room than the 1 MiB that a topic has by default. */
const LARGEST_FAILED_MESSAGE_BYTES = 8 * 1024 * 1024;

export interface TopicKeeper extends Worker {
  /** Resolves once every topic has been seen to work, or when `signal` aborts. */
  ready(signal: AbortSignal): Promise<void>;
}

/** Creates the topics that are missing, now and whenever one vanishes. It never alters one. */
export function keepTopics(
  wanted: readonly ITopicConfig[],
  newClient: NewClient,
  logger: Logger,
): TopicKeeper {
  const link = openLink(newClient, (kafka) => kafka.admin());
  let ready = false;

  async function check(admin: Admin, cut: AbortSignal): Promise<void> {
    const existing = new Set(await admin.listTopics());
    const missing = wanted.filter(({ topic }) => !existing.has(topic));
    if (missing.length > 0) {
      const replicationFactor = Math.min(MOST_REPLICAS, (await admin.describeCluster()).brokers.length);
      const topics = missing.map((topic) => ({ ...topic, replicationFactor }));
      // kafkajs's own wait for leaders fails on KRaft.
      await admin.createTopics({ topics, waitForLeaders: false });
      logger.info({ topics: missing.map(({ topic }) => topic), replicationFactor }, "created Kafka topics");
      for (const { topic } of missing) await awaitLeaders(admin, topic, cut);
    }
    ready = true;
  }

  const worker = repeat("kafka-topics", logger, async (stopping) => {
    const checked = await link.use(CHECK_TIMEOUT_MS, check);
    return stopping.aborted ? right(0) : map(checked, () => CHECK_EVERY_MS);
  });

  return {
    async ready(signal) {
      while (!ready && !signal.aborted) await pause(LEADER_POLL_MS, signal);
    },
    stop() {
      const stopped = worker.stop();
      link.close();
      return stopped;
    },
  };
}

export function wantedTopics({ partitions, retentionMs }: KafkaSettings, names: Names): ITopicConfig[] {
  const common = [
    { name: "retention.ms", value: String(retentionMs) },
    // kafkajs cannot read snappy, lz4 or zstd. With this the broker unpacks what others send.
    { name: "compression.type", value: "uncompressed" },
  ];
  const roomy = [...common, { name: "max.message.bytes", value: String(LARGEST_FAILED_MESSAGE_BYTES) }];
  const forEvents = [names.main, ...names.byEventType.values()];
  const forFailures = [...names.retries.map(({ topic }) => topic), names.deadLetter];
  return [
    ...forEvents.map((topic) => ({ topic, numPartitions: partitions, configEntries: common })),
    ...forFailures.map((topic) => ({ topic, numPartitions: partitions, configEntries: roomy })),
  ];
}

/** Metadata names a leader before it serves. Sending then would fail in part and repeat the rest. */
async function awaitLeaders(admin: Admin, topic: string, cut: AbortSignal): Promise<void> {
  for (let polls = 1; ; polls++) {
    try {
      await admin.fetchTopicOffsets(topic);
      return;
    } catch (error) {
      if (polls === LEADER_POLLS || cut.aborted) throw error;
      await pause(LEADER_POLL_MS, cut);
    }
  }
}
