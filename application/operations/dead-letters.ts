import type { EventHandler } from "../projection/event-handler.js";
import type { Attempt } from "../runtime/unavailable.js";

export interface DeadLetter {
  /** Where it failed first: `topic/partition@offset`, or `outbox`. */
  readonly origin: string;
  readonly retries: number;
  readonly reason: string;
  /** Milliseconds since 1970. */
  readonly failedAt: number;
  readonly payload: Uint8Array | string | null;
}

export interface Redriven {
  readonly redriven: number;
  /** Those that failed again. They are still pending, with their new reasons. */
  readonly remaining: number;
}

/** Messages that the projector has given up on, and that nobody has dealt with yet. */
export interface DeadLetterStore {
  count(): Attempt<number>;
  /** The oldest. Looking changes nothing. */
  list(limit: number): Attempt<DeadLetter[]>;
  /** Hands each letter that is pending now to `handler`, once, a bounded chunk at a time. */
  redrive(handler: EventHandler): Attempt<Redriven>;
}
