import type { KafkaMessage } from "kafkajs";
import { HEADER } from "../../../application/events/headers.js";
import type { EventMessage } from "../../../application/projection/event-handler.js";

/** A message, and where it was read. */
export interface Received {
  readonly topic: string;
  readonly partition: number;
  readonly message: KafkaMessage;
}

/** The header's text. Of a repeated header, the last. */
export function headerText({ headers }: KafkaMessage, name: string): string | undefined {
  const value = headers?.[name];
  return (Array.isArray(value) ? value.at(-1) : value)?.toString();
}

export const toIncoming = ({ message }: Received): EventMessage => new Incoming(message);

/** Reads the headers only for a handler that traces. */
class Incoming implements EventMessage {
  readonly payload: Buffer | null;

  constructor(private readonly message: KafkaMessage) {
    this.payload = message.value;
  }

  get traceparent(): string | null {
    return headerText(this.message, HEADER.traceparent) ?? null;
  }
}
