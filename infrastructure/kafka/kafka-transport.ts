import type { EventHandler } from "../../application/projection/event-handler.js";
import type { EventPublisher } from "../../application/publishing/event-publisher.js";
import type { Logger } from "../../application/runtime/logger.js";
import type { Attempt } from "../../application/runtime/unavailable.js";
import type { Worker } from "../../application/runtime/worker.js";
import { clientFactory } from "./client.js";
import { delivery } from "./delivery.js";
import { forwarder } from "./forwarder.js";
import { openLink } from "./link.js";
import { namesFor } from "./names.js";
import { openProducer } from "./producer.js";
import { kafkaPublisher } from "./publisher.js";
import type { KafkaSettings } from "./settings.js";
import { supervise } from "./supervisor.js";
import { keepTopics } from "./topics.js";

export type { KafkaSettings };

const PING_TIMEOUT_MS = 2_500;

export interface KafkaTransport {
  publisher: EventPublisher;
  /** The main topic and the retry topics are read apart, so `handler` may get two calls at a time. */
  consume(handler: EventHandler): Worker;
  /** Succeeds when a broker answers and the main topic exists. */
  ping(): Attempt<undefined>;
  /** Also stops the consumers that are still running. */
  close(): Promise<void>;
}

/** Returns at once. Connections are made, and topics created, whenever Kafka is there. */
export function openKafka(settings: KafkaSettings, logger: Logger): KafkaTransport {
  const names = namesFor(settings);
  const newClient = clientFactory(settings, logger);
  const topics = keepTopics(settings, names, newClient, logger);
  // A failure cuts the whole link, so each job has its own.
  const publishing = openProducer(newClient);
  const forwarding = openProducer(newClient);
  const probing = openLink(newClient, (kafka) => kafka.admin());
  const consumers: Worker[] = [];

  function consume(handler: EventHandler): Worker {
    const deliver = delivery(handler, forwarder(forwarding, names, logger), names, logger);
    const retryDelays = new Map(names.retries.map(({ topic, delayMs }) => [topic, delayMs]));
    const workers = [
      { groupId: names.mainGroup, delayMsByTopic: new Map([[names.main, 0]]), deliver },
      { groupId: names.retryGroup, delayMsByTopic: retryDelays, deliver },
    ]
      .filter(({ delayMsByTopic }) => delayMsByTopic.size > 0)
      .map((subscription) => supervise(subscription, { newClient, topics, logger }));
    consumers.push(...workers);
    return { stop: () => stopAll(workers) };
  }

  return {
    publisher: kafkaPublisher(publishing, names, topics),
    consume,
    ping: () =>
      probing.use(PING_TIMEOUT_MS, async (admin, cut) => {
        await topics.ready(cut);
        await admin.fetchTopicMetadata({ topics: [names.main] });
        return undefined;
      }),
    async close() {
      await stopAll([...consumers, topics]);
      for (const link of [publishing, forwarding, probing]) link.close();
    },
  };
}

async function stopAll(workers: readonly Worker[]): Promise<void> {
  await Promise.all(workers.map((worker) => worker.stop()));
}
