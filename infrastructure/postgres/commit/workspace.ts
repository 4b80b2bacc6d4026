import type { EntryId, Origin, Records, Writes } from "../../../application/commands/account-repository.js";
import type { MovementReceipt, StoredAnswer } from "../../../application/commands/answers.js";
import { movementReceipt } from "../../../application/commands/answers.js";
import { Account, type Change } from "../../../domain/account/account.js";
import type { AccountState } from "../../../domain/account/state.js";
import type { AccountId } from "../../../domain/values/account-id.js";
import { phoneKey, type Email, type Phone } from "../../../domain/values/contact.js";
import type { Instant } from "../../../domain/values/instant.js";

export interface ContactOwner {
  readonly id: AccountId;
  readonly email: string;
  readonly phoneKey: string;
}

/** The rows that a commit read. */
export interface Loaded {
  readonly accounts: readonly AccountState[];
  readonly movements: readonly MovementReceipt[];
  readonly owners: readonly ContactOwner[];
  readonly storedAnswers: readonly StoredAnswer[];
}

export interface ChangedAccount {
  /** Undefined for an account that this commit opens. */
  readonly before: AccountState | undefined;
  readonly after: AccountState;
}

/** The rows that a commit must write. */
export interface Pending {
  readonly accounts: Map<AccountId, ChangedAccount>;
  readonly changes: { readonly change: Change; readonly origin: Origin }[];
  readonly storedAnswers: StoredAnswer[];
}

// An account id has a fixed length, so no two pairs give the same key.
const keyOf = (id: { accountId: string; transactionId: string }): string => id.accountId + id.transactionId;

/** One commit's picture of the database: what it read, overlaid with what it has decided. */
export class Workspace implements Records {
  readonly pending: Pending = { accounts: new Map(), changes: [], storedAnswers: [] };

  readonly #accounts: Map<AccountId, Account>;
  readonly #movements: Map<string, MovementReceipt>;
  readonly #emails: Map<string, AccountId>;
  readonly #phones: Map<string, AccountId>;
  readonly #storedAnswers: Map<string, StoredAnswer>;

  constructor(
    loaded: Loaded,
    readonly clock: Instant,
  ) {
    this.#accounts = new Map(loaded.accounts.map((state) => [state.id, Account.restore(state)]));
    this.#movements = new Map(loaded.movements.map((movement) => [keyOf(movement), movement]));
    this.#emails = new Map(loaded.owners.map((owner) => [owner.email, owner.id]));
    this.#phones = new Map(loaded.owners.map((owner) => [owner.phoneKey, owner.id]));
    this.#storedAnswers = new Map(loaded.storedAnswers.map((stored) => [stored.key, stored]));
  }

  account(id: AccountId): Account | undefined {
    return this.#accounts.get(id);
  }

  movement(id: EntryId): MovementReceipt | undefined {
    return this.#movements.get(keyOf(id));
  }

  ownerOfEmail(email: Email): AccountId | undefined {
    return this.#emails.get(email);
  }

  ownerOfPhone(phone: Phone): AccountId | undefined {
    return this.#phones.get(phoneKey(phone));
  }

  storedAnswer(requestKey: string): StoredAnswer | undefined {
    return this.#storedAnswers.get(requestKey);
  }

  apply({ changes, storedAnswer }: Writes, origin: Origin): void {
    for (const change of changes) {
      this.#applyChange(change);
      this.pending.changes.push({ change, origin });
    }
    if (storedAnswer) {
      this.#storedAnswers.set(storedAnswer.key, storedAnswer);
      this.pending.storedAnswers.push(storedAnswer);
    }
  }

  #applyChange({ account, event }: Change): void {
    const after = account.snapshot;
    const previous = this.#accounts.get(after.id)?.snapshot;
    if (after.version !== (previous?.version ?? 0) + 1) {
      throw new Error(`Account ${after.id} was changed without being named, or from a stale copy`);
    }
    const { before } = this.pending.accounts.get(after.id) ?? { before: previous };
    this.pending.accounts.set(after.id, { before, after });
    this.#accounts.set(after.id, account);

    if (after.contactInfo !== previous?.contactInfo) this.#moveContacts(previous, after);
    if ("cause" in event) {
      const receipt = movementReceipt(event, after);
      this.#movements.set(keyOf(receipt), receipt);
    }
  }

  #moveContacts(previous: AccountState | undefined, after: AccountState): void {
    if (previous?.contactInfo) {
      this.#emails.delete(previous.contactInfo.email);
      this.#phones.delete(phoneKey(previous.contactInfo.phone));
    }
    if (after.contactInfo) {
      this.#emails.set(after.contactInfo.email, after.id);
      this.#phones.set(phoneKey(after.contactInfo.phone), after.id);
    }
  }
}
