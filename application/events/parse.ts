import { z } from "zod";
import { envelope, publishedEvent, type EventEnvelope, type PublishedEvent } from "./schemas.js";

export type ParsedEvent =
  | { readonly kind: "known"; readonly event: PublishedEvent }
  /** Probably from a newer release. It still takes up its version. */
  | { readonly kind: "unknown"; readonly event: EventEnvelope }
  | { readonly kind: "undecodable"; readonly reason: string };

const utf8 = new TextDecoder("utf-8", { fatal: true });
let compiled: typeof publishedEvent | undefined;

/** Reads a message's value. It never throws, and a reason never quotes the message. */
export function parseEvent(payload: Uint8Array | string | null): ParsedEvent {
  if (payload === null) return { kind: "undecodable", reason: "the message has no value" };

  let json: unknown;
  try {
    json = JSON.parse(typeof payload === "string" ? payload : utf8.decode(payload));
  } catch {
    return { kind: "undecodable", reason: "the message is not JSON in UTF-8" };
  }
  return parseEventObject(json);
}

/** Reads an event that is already decoded from JSON, such as an item of an account's `/events`. */
export function parseEventObject(json: unknown): ParsedEvent {
  const known = (compiled ??= z.compile(publishedEvent)).safeParse(json);
  if (known.success) return { kind: "known", event: known.data };

  const unknown = envelope.safeParse(json);
  if (unknown.success) return { kind: "unknown", event: unknown.data };

  const fields = new Set(unknown.error.issues.map((issue) => issue.path.join(".") || "envelope"));
  return { kind: "undecodable", reason: `the message is no account event: bad ${[...fields].join(", ")}` };
}
