import type { Message, Producer, TopicMessages } from "kafkajs";
import type { BatchLimits } from "./batches.js";
import type { NewClient } from "./client.js";
import { openLink, type Link } from "./link.js";
import { javaPartitioner } from "./partitioner.js";

/** kafkajs never splits a batch, and a broker refuses one of over 1 MiB for a partition. */
export const PRODUCE_LIMITS: BatchLimits = { count: 1_000, bytes: 512 * 1024 };

/** Publishing happens in a PostgreSQL transaction, which may be idle for 10 s at most. */
export const PRODUCE_TIMEOUT_MS = 6_000;

export const ACKED_BY_ALL = { acks: -1, timeout: 5_000 };

export interface Addressed {
  readonly topic: string;
  readonly message: Message;
}

export function openProducer(newClient: NewClient): Link<Producer> {
  return openLink(newClient, (kafka) =>
    kafka.producer({
      // The idempotent producer rewinds its sequence after a failure, and the broker may then
      // acknowledge a different batch and drop it as a duplicate.
      idempotent: false,
      allowAutoTopicCreation: false,
      createPartitioner: javaPartitioner,
    }),
  );
}

export function byTopic(addressed: Iterable<Addressed>): TopicMessages[] {
  const groups = new Map<string, TopicMessages>();
  for (const { topic, message } of addressed) {
    const group = groups.get(topic);
    if (group === undefined) groups.set(topic, { topic, messages: [message] });
    else group.messages.push(message);
  }
  return [...groups.values()];
}
