import type { AccountId } from "../values/account-id.js";
import type { Currency } from "../values/currency.js";
import type { Instant } from "../values/instant.js";
import { Metadata } from "../values/metadata.js";
import type { Lifecycle, Status } from "../values/status.js";
import { signedAmount, type AccountCreated, type AccountEvent } from "./events.js";
import type { Funds } from "./funds.js";
import type { Address, ContactInfo, PersonalInfo } from "./profile.js";

/** Everything about the person behind an account. Each part is null once it has been erased. */
export interface PersonalData {
  readonly contactInfo: ContactInfo | null;
  readonly personalInfo: PersonalInfo | null;
  readonly address: Address | null;
  readonly metadata: Metadata | null;
}

export const ERASED = {
  contactInfo: null,
  personalInfo: null,
  address: null,
  metadata: null,
  erased: true,
} as const;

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
  metadata: Metadata.none,
});

/** What an event does to the state. Whether it may happen is for `Account` to say. */
export function effectOf(event: LaterEvent, before: AccountState): Partial<AccountState> {
  switch (event.type) {
    case "BalanceDeposited":
    case "BalanceWithdrawn":
      return { amount: before.amount + signedAmount(event) };
    case "HoldPlaced":
      return { held: before.held + event.hold.money.amount };
    case "HoldCaptured":
    case "HoldReleased":
    case "HoldExpired":
      return { held: before.held - event.hold.money.amount };
    case "StatusChanged":
      return { status: event.status };
    case "ContactInfoChanged":
      return { contactInfo: event.contactInfo };
    case "PersonalInfoChanged":
      return { personalInfo: event.personalInfo };
    case "AddressChanged":
      return { address: event.address };
    case "MetadataChanged":
      return { metadata: event.metadata };
    case "StateChanged":
      return { state: event.state };
    case "OverdraftLimitChanged":
      return { overdraftLimit: event.overdraftLimit };
    case "PersonalDataErased":
      return ERASED;
  }
}
