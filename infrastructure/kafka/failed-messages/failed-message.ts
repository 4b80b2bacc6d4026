import type { KafkaMessage } from "kafkajs";
import { HEADER, LONGEST_ERROR_BYTES } from "../../../application/events/headers.js";
import type { MessageFailure } from "../../../application/projection/event-handler.js";
import { inChunks } from "../chunks.js";
import type { Names } from "../topics/names.js";
import { PRODUCE_LIMITS, type Addressed } from "../producing/producer.js";
import { headerText, type Received } from "../consuming/received.js";

const RECORD_FRAMING_BYTES = 32;
const HEADER_FRAMING_BYTES = 8;

export interface FailedMessage extends Addressed {
  readonly bytes: number;
  /** The headers that say where it came from and what went wrong. */
  readonly history: Readonly<Record<string, string>>;
}

/** Addresses each message that failed to its next retry topic or the dead-letter topic, in chunks fit to send. */
export function routeFailures(
  chunk: readonly Received[],
  failures: readonly MessageFailure[],
  names: Names,
): Iterable<FailedMessage[]> {
  const failed = failures.flatMap((failure) => {
    const received = chunk[failure.index];
    return received === undefined ? [] : [nextStop(received, failure, names)];
  });
  return inChunks(failed, PRODUCE_LIMITS, ({ bytes }) => bytes);
}

function nextStop(received: Received, failure: MessageFailure, names: Names): FailedMessage {
  const { topic, partition, message } = received;
  // Counted by the topic, since anyone who can write a message can write its headers.
  const retriesMade = names.retries.findIndex((retry) => retry.topic === topic) + 1;
  const redriven = topic === names.deadLetter;
  const retry = failure.kind === "rejected" && !redriven ? names.retries[retriesMade] : undefined;
  const inherited = (name: string, here: string): string =>
    bounded((retriesMade > 0 || redriven ? headerText(message, name) : undefined) ?? here);

  const history = {
    [HEADER.originTopic]: inherited(HEADER.originTopic, topic),
    [HEADER.originPartition]: inherited(HEADER.originPartition, String(partition)),
    [HEADER.originOffset]: inherited(HEADER.originOffset, message.offset),
    [HEADER.attempt]: redriven ? inherited(HEADER.attempt, "0") : String(retriesMade + (retry ? 1 : 0)),
    [HEADER.error]: bounded(failure.reason),
  };
  const { key, value } = message;
  const headers = { ...writableHeaders(message), ...history };
  return {
    topic: retry?.topic ?? names.deadLetter,
    // A redrive must not renew the retention of personal data.
    message: { key, value, headers, ...(redriven && { timestamp: message.timestamp }) },
    bytes: RECORD_FRAMING_BYTES + (key?.length ?? 0) + (value?.length ?? 0) + sizeOfHeaders(headers),
    history,
  };
}

/** Stands in for a message that its next topic refuses as too large, and says where to find it. */
export function pointerTo({ history, bytes }: FailedMessage, names: Names): Addressed {
  const headers = { ...history, [HEADER.omittedBytes]: String(bytes) };
  return { topic: names.deadLetter, message: { key: null, value: null, headers } };
}

function bounded(text: string): string {
  const bytes = new Uint8Array(LONGEST_ERROR_BYTES);
  // This never splits a character, as cutting the bytes could.
  return text.slice(0, new TextEncoder().encodeInto(text, bytes).read);
}

/** A header may have a null value, on which kafkajs throws when writing. It is made empty. */
function writableHeaders({ headers = {} }: KafkaMessage): Record<string, Buffer[]> {
  const writable = (value: unknown): Buffer[] =>
    [value].flat().map((each) => (Buffer.isBuffer(each) ? each : Buffer.alloc(0)));
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, writable(value)]));
}

function sizeOfHeaders(headers: Record<string, string | Buffer[]>): number {
  let bytes = 0;
  for (const [name, values] of Object.entries(headers)) {
    for (const value of [values].flat()) {
      bytes += HEADER_FRAMING_BYTES + Buffer.byteLength(name) + Buffer.byteLength(value);
    }
  }
  return bytes;
}
