import type { Attempt } from "./unavailable.js";

export const CLAIM_POLL_MS = 200;

export interface ClaimTaken {
  readonly kind: "ClaimTaken";
}

/** The right to a job that only one process of a deployment may do at a time. It ends with that process. */
export interface Claim {
  /** Runs `work` unless the job is being done anywhere. */
  exclusively<E, A>(work: () => Attempt<A, E>): Attempt<A, E | ClaimTaken>;
  isClaimed(): Attempt<boolean>;
}
