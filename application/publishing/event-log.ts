import type { Attempt } from "../runtime/unavailable.js";

/** The offsets of one partition from `from` on, and before `to`. */
export interface OffsetRange {
  readonly partition: number;
  readonly from: number;
  readonly to: number;
}

export interface LoggedMessage {
  readonly partition: number;
  readonly offset: number;
  /** When it was sent or stored, in milliseconds since 1970. */
  readonly timestamp: number;
  readonly payload: Uint8Array | null;
}

/** The main topic, read back. */
export interface EventLog {
  /** Where an account's events go, in a topic with this many partitions. */
  partitionOf(accountId: string, partitions: number): number;
  /** What each partition still holds. A partition that holds nothing has an empty range. */
  retained(): Attempt<OffsetRange[]>;
  /** Shows `visit` every message of the ranges once, each partition's in order. */
  read(
    ranges: readonly OffsetRange[],
    visit: (messages: LoggedMessage[]) => Attempt<undefined>,
  ): Attempt<undefined>;
}
