import type { AccountState } from "../../../../domain/account/state.js";
import type { AccountId } from "../../../../domain/values/account-id.js";
import { canonicalEmail } from "../../../contacts/emails.js";
import { canonicalPhone } from "../../../contacts/phones.js";

export interface ContactOwner {
  readonly id: AccountId;
  readonly email: string | null;
  readonly phoneKey: string | null;
}

export interface ExternalIdOwner {
  readonly id: AccountId;
  readonly externalId: string;
}

/** A contact has several owners only where release 1 took its spellings for different contacts. */
class Owners {
  readonly #ids = new Map<string, AccountId[]>();

  constructor(private readonly canonical: (contact: string) => string) {}

  of(contact: string): readonly AccountId[] {
    return this.#ids.get(this.canonical(contact)) ?? [];
  }

  move(id: AccountId, from: string | null | undefined, to: string | null | undefined): void {
    if (from === to) return;
    if (from) this.#update(from, (ids) => ids.filter((other) => other !== id));
    if (to) this.#update(to, (ids) => [...ids, id]);
  }

  #update(contact: string, change: (ids: AccountId[]) => AccountId[]): void {
    const key = this.canonical(contact);
    this.#ids.set(key, change(this.#ids.get(key) ?? []));
  }
}

/** Who has which email, phone and external id, in any spelling, as one commit sees it. */
export class ContactIndex {
  readonly emails = new Owners(canonicalEmail);
  readonly phones = new Owners(canonicalPhone);
  readonly externalIds = new Owners((id) => id);

  constructor(owners: readonly ContactOwner[], externalIds: readonly ExternalIdOwner[]) {
    for (const { id, externalId } of externalIds) this.externalIds.move(id, undefined, externalId);
    for (const { id, email, phoneKey } of owners) {
      this.emails.move(id, undefined, email);
      this.phones.move(id, undefined, phoneKey);
    }
  }

  move(previous: AccountState | undefined, after: AccountState): void {
    this.emails.move(after.id, previous?.contactInfo?.email, after.contactInfo?.email);
    this.phones.move(after.id, previous?.contactInfo?.phone, after.contactInfo?.phone);
    this.externalIds.move(after.id, previous?.externalId, after.externalId);
  }
}
