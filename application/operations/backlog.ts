import type { Attempt } from "../runtime/unavailable.js";

/** One stretch of the way from the journal to the read model. */
export interface Backlog {
  /** How many events wait on it. */
  size(): Attempt<number>;
  /** Those of these accounts that have an event waiting on it. */
  waitingAmong(accountIds: ReadonlySet<string>): Attempt<Set<string>>;
}
