import type { AccountId } from "../../../../domain/values/account-id.js";

export const RECHECK_MS = 25;
const FORGET_AFTER_MS = 1_000;

/** Accounts that were found locked elsewhere for longer than a commit should take. */
export class LockedAccounts {
  readonly #seen = new Map<AccountId, { readonly version: number; readonly atMs: number }>();

  /** Commits do not wait for these. */
  has(id: AccountId): boolean {
    return this.#seen.has(id);
  }

  /** Those that were looked at so recently that there is no point in looking again. */
  justSeen(): Set<AccountId> {
    const nowMs = performance.now();
    const recent = new Set<AccountId>();
    for (const [id, { atMs }] of this.#seen) {
      if (nowMs - atMs < RECHECK_MS) recent.add(id);
      else if (nowMs - atMs > FORGET_AFTER_MS) this.#seen.delete(id);
    }
    return recent;
  }

  /** Takes in what a commit found when it tried to lock `tried`, which names no account twice. */
  update(tried: () => readonly AccountId[], skipped: ReadonlyMap<AccountId, number>): void {
    if (this.#seen.size === 0 && skipped.size === 0) return;
    for (const id of tried()) {
      const version = skipped.get(id);
      // An account whose version moves is busy, not stuck. Only waiting in line gets a turn at it.
      if (version === undefined || version !== (this.#seen.get(id)?.version ?? version))
        this.#seen.delete(id);
      else this.#seen.set(id, { version, atMs: performance.now() });
    }
  }
}
