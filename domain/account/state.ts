import type { AccountId } from "../values/account-id.js";
import type { Currency } from "../values/currency.js";
import type { Instant } from "../values/instant.js";
import type { Lifecycle, Status } from "../values/standing.js";
import type { AccountCreated, AccountEvent } from "./events.js";
import type { Funds } from "./funds.js";
import type { Address, ContactInfo, PersonalInfo } from "./profile.js";

/** Everything about the person behind an account. Each part is null once it has been erased. */
export interface PersonalData {
  readonly contactInfo: ContactInfo | null;
  readonly personalInfo: PersonalInfo | null;
  readonly address: Address | null;
  readonly metadata: Readonly<Record<string, string>> | null;
}

export interface AccountState extends Funds, PersonalData {
  readonly id: AccountId;
  readonly version: number;
  readonly createdAt: Instant;
  readonly updatedAt: Instant;
  readonly currency: Currency;
  readonly status: Status;
  readonly state: Lifecycle;
  readonly erased: boolean;
}

export type LaterEvent = Exclude<AccountEvent, AccountCreated>;

export const initialState = (id: AccountId, event: AccountCreated, now: Instant): AccountState => ({
  id,
  version: 1,
  createdAt: now,
  updatedAt: now,
  currency: event.currency,
  amount: 0,
  held: 0,
  overdraftLimit: 0,
  status: "FREE",
  state: "ACTIVE",
  erased: false,
  contactInfo: event.contactInfo,
  personalInfo: event.personalInfo,
  address: event.address,
  metadata: {},
});

/** What an event does to the state. Whether it may happen is for `Account` to say. */
export function effectOf(event: LaterEvent, before: AccountState): Partial<AccountState> {
  switch (event.type) {
    case "BalanceDeposited":
      return { amount: before.amount + event.money.amount };
    case "BalanceWithdrawn":
      return { amount: before.amount - event.money.amount };
    case "StatusChanged":
      return { status: event.status };
    case "ContactInfoChanged":
      return { contactInfo: event.contactInfo };
    case "PersonalInfoChanged":
      return { personalInfo: event.personalInfo };
    case "AddressChanged":
      return { address: event.address };
  }
}
