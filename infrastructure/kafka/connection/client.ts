import type { Socket } from "node:net";
import kafkajs, { type Kafka, type LogEntry } from "kafkajs";
import type { Logger } from "../../../application/runtime/logger.js";
import { NO_PROXIES } from "../../http/proxies.js";
import { derived } from "../../system/secret.js";
import { saslConfigFor } from "../login/sasl.js";
import { escapeBroker, unescapeHost } from "./address.js";
import { bootstrapBrokers } from "./bootstrap-broker.js";
import { dialer, type Dial } from "./dial.js";
import { installBatchDecoder } from "../kafkajs/batch-decoder.js";
import { patchBrokerPool } from "../kafkajs/broker-pool.js";
import { installDecompression } from "../kafkajs/compression.js";
import { patchIdleLoop } from "../kafkajs/idle-loop.js";
import { installProduceRequest } from "../kafkajs/produce-request.js";
import { installRecordDecoder } from "../kafkajs/record-decoder.js";
import { patchRejoin } from "../kafkajs/rejoin.js";
import { keepRefusedReplies } from "../kafkajs/replies.js";
import { patchStoppedFetchers } from "../kafkajs/stopped-fetchers.js";
import type { KafkaSettings } from "../settings.js";

const CONNECT_TIMEOUT_MS = 3_000;
const KEEP_ALIVE_MS = 30_000;
/** kafkajs tells of skipped messages in its log alone. */
const OFFSET_RESET = "Offset out of range, resetting";
export const OFFSET_LOST =
  "Kafka no longer has the next message, so reading starts again at its oldest: run `accountd verify`";

/** Only enough to ride out a change of leader. Outages are waited out with a new client. */
export const BRIEF_RETRY = { retries: 3, initialRetryTime: 50, maxRetryTime: 400 };

export interface Client {
  readonly kafka: Kafka;
  /** Cuts every connection and refuses new ones: kafkajs has no other way to cancel what it began. */
  destroy(): void;
}

/** Without `requestTimeoutMs`, which costs a 100 ms timer per connection, the caller keeps the time. */
export type NewClient = (requestTimeoutMs?: number) => Client;

export function clientFactory(settings: KafkaSettings, logger: Logger): NewClient {
  patchIdleLoop();
  patchBrokerPool();
  patchRejoin();
  patchStoppedFetchers();
  keepRefusedReplies();
  installProduceRequest();
  installRecordDecoder();
  // This loads the module that takes hold of the record decoder, so it comes second.
  installBatchDecoder();
  installDecompression();
  const dial = derived(() => settings.security?.().tls, dialer);
  const sasl = saslConfigFor(() => settings.security?.().sasl, settings.proxies ?? NO_PROXIES);
  let created = 0;

  // kafkajs logs every failed try, and its other fields can hold whole messages. Failures that
  // matter come back as errors and are reported once, by whoever receives them.
  function log({ namespace, log: entry }: LogEntry): void {
    if (!entry.message.startsWith(OFFSET_RESET))
      logger.debug({ namespace, detail: entry.message }, "kafkajs reported a problem");
    else
      logger.warn(
        { groupId: String(entry.groupId), topic: String(entry.topic), partition: Number(entry.partition) },
        OFFSET_LOST,
      );
  }

  return (requestTimeoutMs) => {
    const sockets = new Set<Socket>();
    let destroyed = false;

    const open: Dial = (host, port, onConnect) => {
      if (destroyed) throw new Error("the client was closed");
      const socket = dial()(host, port, onConnect).setNoDelay().setKeepAlive(true, KEEP_ALIVE_MS);
      sockets.add(socket);
      return socket.once("close", () => sockets.delete(socket));
    };

    // Each client begins with another broker, so that one which answers but does not work cannot stall them all.
    const first = created++ % settings.brokers.length;
    const brokers = [...settings.brokers.slice(first), ...settings.brokers.slice(0, first)];
    const kafka = new kafkajs.Kafka({
      clientId: "accountd",
      brokers: async () => (await bootstrapBrokers(brokers, open).catch(() => brokers)).map(escapeBroker),
      socketFactory: ({ host, port, onConnect }) => open(unescapeHost(host), port, onConnect),
      ...sasl,
      connectionTimeout: CONNECT_TIMEOUT_MS,
      enforceRequestTimeout: requestTimeoutMs !== undefined,
      requestTimeout: requestTimeoutMs,
      retry: BRIEF_RETRY,
      logLevel: kafkajs.logLevel.WARN,
      logCreator: () => log,
    });

    return {
      kafka,
      destroy: () => {
        destroyed = true;
        // Only an error makes kafkajs reject its requests in flight and clear its timers.
        for (const socket of sockets) socket.destroy(new Error("the client was closed"));
      },
    };
  };
}
