import { LRUCache } from "lru-cache";
import { NO_PERSONAL_DATA } from "../../../../domain/account/personal-data.js";
import type { AccountState } from "../../../../domain/account/state.js";
import type { AccountId } from "../../../../domain/values/account-id.js";

/** With 100,000, the process would pass 300 MB under load. */
const CAPACITY = 10_000;

export interface Remembered {
  /** Without its personal data, which no erasure could reach here. */
  readonly state: AccountState;
  /** The transaction that wrote the row. Any later update, by anyone, gives the row another `xmin`. */
  readonly xmin: string;
}

/** Accounts as this process last wrote them. That is a guess at what they are now, which a commit must check. */
export class RememberedAccounts {
  readonly #accounts = new LRUCache<AccountId, Remembered>({ max: CAPACITY });

  /** All of them, or nothing. */
  find(ids: Iterable<AccountId>): Remembered[] | undefined {
    const found: Remembered[] = [];
    for (const id of ids) {
      const remembered = this.#accounts.peek(id);
      if (remembered === undefined) return undefined;
      found.push(remembered);
    }
    return found;
  }

  keep(states: Iterable<AccountState>, xmin: string): void {
    for (const state of states) {
      // Only the database knows whether one of its holds has expired.
      if (state.held > 0) this.#accounts.delete(state.id);
      else this.#accounts.set(state.id, { state: { ...state, ...NO_PERSONAL_DATA }, xmin });
    }
  }

  forget(ids: Iterable<AccountId>): void {
    for (const id of ids) this.#accounts.delete(id);
  }
}
