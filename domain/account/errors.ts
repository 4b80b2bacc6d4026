import type { AccountId } from "../values/account-id.js";
import type { Currency } from "../values/currency.js";
import type { HoldState } from "../values/status.js";

export interface AccountClosed {
  readonly kind: "AccountClosed";
}

export interface AccountFrozen {
  readonly kind: "AccountFrozen";
}

export interface AccountNotEmpty {
  readonly kind: "AccountNotEmpty";
  readonly amount: number;
  readonly held: number;
}

export interface AccountNotClosed {
  readonly kind: "AccountNotClosed";
}

export interface CurrencyMismatch {
  readonly kind: "CurrencyMismatch";
  readonly expected: Currency;
  readonly given: Currency;
}

export interface InsufficientFunds {
  readonly kind: "InsufficientFunds";
  readonly available: number;
  readonly requested: number;
}

export interface BalanceOverflow {
  readonly kind: "BalanceOverflow";
}

export interface OverdraftInUse {
  readonly kind: "OverdraftInUse";
  readonly inUse: number;
}

export interface ExpiryInPast {
  readonly kind: "ExpiryInPast";
}

export interface HoldExpired {
  readonly kind: "HoldExpired";
}

export interface HoldNotOpen {
  readonly kind: "HoldNotOpen";
  readonly state: HoldState;
}

export interface CaptureExceedsHold {
  readonly kind: "CaptureExceedsHold";
  readonly held: number;
}

export interface HoldBelowCaptured {
  readonly kind: "HoldBelowCaptured";
  readonly captured: number;
}

export interface WrongPayee {
  readonly kind: "WrongPayee";
  readonly payee: AccountId;
}

export interface LimitExceeded {
  readonly kind: "LimitExceeded";
  readonly limit: "maxAmount" | "outPerDay" | "outPerMonth";
  /** How much the limit still allows. */
  readonly room: number;
}

/** Added to a hold's refusal that its payee's account has met, and not its own. */
export interface AtPayee {
  readonly atPayee: true;
}

export type PayeeError = AccountClosed | CurrencyMismatch;
export type DepositError = PayeeError | BalanceOverflow | LimitExceeded;
export type WithdrawError = DepositError | AccountFrozen | InsufficientFunds;
export type PlaceHoldError = WithdrawError | ExpiryInPast;
export type ReleaseError = HoldExpired | HoldNotOpen;
export type AdjustError = PlaceHoldError | ReleaseError | HoldBelowCaptured;
export type CaptureError = ReleaseError | CaptureExceedsHold | AccountFrozen;
export type OverdraftError = AccountClosed | OverdraftInUse | BalanceOverflow;
export type LifecycleError = AccountClosed | AccountNotEmpty;

export type AccountError =
  AdjustError | CaptureError | WrongPayee | OverdraftError | LifecycleError | AccountNotClosed;
