import kafkajs from "kafkajs";
import { HEADER } from "../../../application/events/headers.js";
import type { FailureCounter } from "../../../application/projection/failure-counter.js";
import type { Logger } from "../../../application/runtime/logger.js";
import type { Attempt } from "../../../application/runtime/unavailable.js";
import { isCausedBy } from "../connection/errors.js";
import { pointerTo, type FailedMessage } from "./failed-message.js";
import type { ReconnectingClient } from "../connection/reconnecting-client.js";
import type { Names } from "../topics/names.js";
import { PRODUCE_TIMEOUT_MS, type Addressed, type Producer } from "../producing/producer.js";

/** For the sake of topics that someone else created with no room for more headers. */
const COMPRESSED = { compression: kafkajs.CompressionTypes.GZIP };

type Send = (messages: readonly Addressed[]) => Promise<void>;

/** Sends one chunk of failed messages to their retry or dead-letter topics. */
export type Forward = (chunk: readonly FailedMessage[]) => Attempt<undefined>;

export function forwarder(
  client: ReconnectingClient<Producer>,
  names: Names,
  logger: Logger,
  counter?: FailureCounter,
): Forward {
  async function forward(send: Send, chunk: readonly FailedMessage[]): Promise<undefined> {
    try {
      await send(chunk);
      report(chunk);
    } catch (error) {
      const [first] = chunk;
      if (first === undefined || !isCausedBy(error, "MESSAGE_TOO_LARGE")) throw error;
      if (chunk.length > 1) {
        for (const failed of chunk) await forward(send, [failed]);
      } else {
        // Trying again could never help, and would hold up the partition for good.
        await send([pointerTo(first, names)]);
        counter?.deadLettered(1);
        logger.error(
          originOf(first),
          "a failed message is too large to move: only its origin was dead-lettered",
        );
      }
    }
    return undefined;
  }

  function report(chunk: readonly FailedMessage[]): void {
    const dead = chunk.filter(({ topic }) => topic === names.deadLetter);
    counter?.deadLettered(dead.length);
    counter?.retried(chunk.length - dead.length);
    const [first] = dead;
    if (first !== undefined)
      logger.error({ count: dead.length, first: originOf(first) }, "messages were dead-lettered");
    if (dead.length < chunk.length)
      logger.warn({ count: chunk.length - dead.length }, "messages failed and will be retried");
  }

  return (chunk) =>
    client.use(PRODUCE_TIMEOUT_MS, (producer, cut) =>
      forward((messages) => producer.send(messages, COMPRESSED, cut), chunk),
    );
}

function originOf({ history }: FailedMessage): Record<string, string | undefined> {
  return {
    topic: history[HEADER.originTopic],
    partition: history[HEADER.originPartition],
    offset: history[HEADER.originOffset],
  };
}
