import type { Either } from "../../domain/either.js";
import type { Unavailable } from "../runtime/unavailable.js";

export interface EventMessage {
  readonly payload: Uint8Array | string | null;
  readonly traceparent: string | null;
}

export interface MessageFailure {
  /** The message's place in the chunk. */
  readonly index: number;
  /** Another attempt may help one that was `rejected`, and never one that is `undecodable`. */
  readonly kind: "undecodable" | "rejected";
  readonly reason: string;
}

/** What a transport delivers events to. */
export interface EventHandler {
  /**
   * Resolves to the messages that failed on their own, in order; all others are durably handled.
   * `Unavailable` is no message's fault: deliver the same chunk again later.
   */
  handle(messages: readonly EventMessage[]): Promise<Either<Unavailable, MessageFailure[]>>;
}
