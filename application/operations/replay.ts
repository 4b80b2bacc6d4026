import type { Attempt } from "../runtime/unavailable.js";
import type { Interrupted } from "../runtime/worker.js";

export interface ReplayFilter {
  readonly accountId: string | undefined;
  /** From `from` on, and before `to`, in milliseconds since 1970. */
  readonly from: number | undefined;
  readonly to: number | undefined;
  /** Undefined for the topics that the events went to the first time. */
  readonly topic: string | undefined;
}

/** Publishes journal events again, in order per account. Resolves to how many. */
export type Replay = (filter: ReplayFilter, stopping: AbortSignal) => Attempt<number, Interrupted>;
