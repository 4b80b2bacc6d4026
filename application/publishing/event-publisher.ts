import type { Either } from "../../domain/either.js";
import type { Unavailable } from "../runtime/unavailable.js";

/** An event ready to send: its JSON, and what an envelope needs without parsing that. */
export interface OutgoingEvent {
  readonly eventId: string;
  readonly eventType: string;
  readonly accountId: string;
  readonly version: number;
  /** Milliseconds since 1970. */
  readonly occurredAt: number;
  readonly traceparent: string | null;
  readonly payload: string;
}

export interface EventPublisher {
  /**
   * Succeeds once every event is durable at its destination. After a failure any prefix of each
   * account's events may have arrived, but never an event without those before it.
   */
  publish(events: readonly OutgoingEvent[]): Promise<Either<Unavailable, undefined>>;
}
