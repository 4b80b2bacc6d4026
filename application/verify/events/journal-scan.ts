import type { JournalKey } from "../../publishing/journal-lookup.js";
import type { Attempt } from "../../runtime/unavailable.js";

export interface JournalRow extends JournalKey {
  readonly eventId: string;
  /** Milliseconds since 1970. */
  readonly occurredAt: number;
  /** It is still in the outbox. */
  readonly waiting: boolean;
}

export interface JournalScan {
  /** The next events, by account and then by version. */
  after(key: JournalKey | undefined, limit: number): Attempt<JournalRow[]>;
  /** Sends the events to the topics that they were meant for, in the order given. */
  publishAgain(keys: readonly JournalKey[]): Attempt<undefined>;
}
