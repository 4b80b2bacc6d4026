import type { Attempt } from "./unavailable.js";

export const LOCK_POLL_MS = 200;

export interface LockTaken {
  readonly kind: "LockTaken";
}

/** The right to a job that only one process of a deployment may do at a time. It ends with that process. */
export interface DistributedLock {
  /** Runs `work` unless the job is being done anywhere. */
  exclusively<E, A>(work: () => Attempt<A, E>): Attempt<A, E | LockTaken>;
  isHeld(): Attempt<boolean>;
}
