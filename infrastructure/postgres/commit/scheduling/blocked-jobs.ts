import type { AccountId } from "../../../../domain/values/account-id.js";
import type { Job } from "./job.js";

/** Says, for jobs shown to it in arrival order, which must wait for accounts that are locked elsewhere. */
export class BlockedJobs {
  readonly #heldBack = new Map<object, Set<AccountId>>();

  constructor(private readonly locked: { has(id: AccountId): boolean }) {}

  /** A job that merely shares an account with a waiting one goes ahead, unless they form a sequence. */
  blocks({ readSet, sequence }: Job): boolean {
    const heldBack = sequence && this.#heldBack.get(sequence);
    if (!readSet.accounts.some((id) => this.locked.has(id) || heldBack?.has(id))) return false;
    if (sequence) {
      const accounts = heldBack ?? new Set();
      for (const id of readSet.accounts) accounts.add(id);
      this.#heldBack.set(sequence, accounts);
    }
    return true;
  }
}
