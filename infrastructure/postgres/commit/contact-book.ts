import type { AccountState } from "../../../domain/account/state.js";
import type { AccountId } from "../../../domain/values/account-id.js";
import { phoneKey } from "../../../domain/values/contact.js";

export interface ContactOwner {
  readonly id: AccountId;
  readonly email: string;
  readonly phoneKey: string;
}

/** Who has which email and phone, as one commit sees it. */
export class ContactBook {
  readonly #emails: Map<string, AccountId>;
  readonly #phones: Map<string, AccountId>;

  constructor(owners: readonly ContactOwner[]) {
    this.#emails = new Map(owners.map((owner) => [owner.email, owner.id]));
    this.#phones = new Map(owners.map((owner) => [owner.phoneKey, owner.id]));
  }

  ownerOfEmail(email: string): AccountId | undefined {
    return this.#emails.get(email);
  }

  ownerOfPhone(phone: string): AccountId | undefined {
    return this.#phones.get(phoneKey(phone));
  }

  move(previous: AccountState | undefined, after: AccountState): void {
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
