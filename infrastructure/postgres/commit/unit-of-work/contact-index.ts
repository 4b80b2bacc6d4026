import type { AccountState } from "../../../../domain/account/state.js";
import type { AccountId } from "../../../../domain/values/account-id.js";
import { canonicalEmail } from "../../../contacts/emails.js";
import { canonicalPhone } from "../../../contacts/phones.js";

export interface ContactOwner {
  readonly id: AccountId;
  readonly email: string;
  readonly phoneKey: string;
}

/** A contact has several owners only where release 1 took its spellings for different contacts. */
class Owners {
  readonly #ids = new Map<string, AccountId[]>();

  constructor(private readonly canonical: (contact: string) => string) {}

  of(contact: string): readonly AccountId[] {
    return this.#ids.get(this.canonical(contact)) ?? [];
  }

  move(id: AccountId, from: string | undefined, to: string | undefined): void {
    if (from !== undefined) this.#update(from, (ids) => ids.filter((other) => other !== id));
    if (to !== undefined) this.#update(to, (ids) => [...ids, id]);
  }

  #update(contact: string, change: (ids: AccountId[]) => AccountId[]): void {
    const key = this.canonical(contact);
    this.#ids.set(key, change(this.#ids.get(key) ?? []));
  }
}

/** Who has which email and phone, in any spelling, as one commit sees it. */
export class ContactIndex {
  readonly emails = new Owners(canonicalEmail);
  readonly phones = new Owners(canonicalPhone);

  constructor(owners: readonly ContactOwner[]) {
    for (const { id, email, phoneKey } of owners) {
      this.emails.move(id, undefined, email);
      this.phones.move(id, undefined, phoneKey);
    }
  }

  move(previous: AccountState | undefined, after: AccountState): void {
    this.emails.move(after.id, previous?.contactInfo?.email, after.contactInfo?.email);
    this.phones.move(after.id, previous?.contactInfo?.phone, after.contactInfo?.phone);
  }
}
