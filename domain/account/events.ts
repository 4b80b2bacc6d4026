import type { Currency } from "../values/currency.js";
import type { Money } from "../values/money.js";
import type { Status } from "../values/standing.js";
import type { TransactionId } from "../values/text.js";
import type { Address, ContactInfo, PersonalInfo, Profile } from "./profile.js";

/** Why money moved. */
export type Cause = { readonly source: "direct"; readonly transactionId: TransactionId };

export interface AccountCreated extends Profile {
  readonly type: "AccountCreated";
  readonly currency: Currency;
}

export type Movement =
  | { readonly type: "BalanceDeposited"; readonly money: Money; readonly cause: Cause }
  | { readonly type: "BalanceWithdrawn"; readonly money: Money; readonly cause: Cause };

export type AccountEvent =
  | AccountCreated
  | Movement
  | { readonly type: "StatusChanged"; readonly status: Status }
  | { readonly type: "ContactInfoChanged"; readonly contactInfo: ContactInfo }
  | { readonly type: "PersonalInfoChanged"; readonly personalInfo: PersonalInfo }
  | { readonly type: "AddressChanged"; readonly address: Address };
