import type { EachBatchPayload, KafkaMessage } from "kafkajs";
import { pause } from "../../../application/runtime/pause.js";

/** A message from further in the future than this has a wrong time, and is not waited for. */
const CLOCK_SKEW_MS = 5_000;

/** The messages that have waited `delayMs`. Their partition, and no other, rests until the next has too. */
export function takeDue(
  source: EachBatchPayload,
  delayMs: number,
  now: number,
  ended: AbortSignal,
): readonly KafkaMessage[] {
  const { messages } = source.batch;
  if (delayMs === 0) return messages;
  for (const [index, { timestamp }] of messages.entries()) {
    const ageMs = now - Number(timestamp);
    if (ageMs < delayMs && ageMs > -CLOCK_SKEW_MS) {
      void pause(delayMs - ageMs, ended).then(source.pause());
      return messages.slice(0, index);
    }
  }
  return messages;
}
