import type { Currency } from "../values/currency.js";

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

export type DepositError = CurrencyMismatch | BalanceOverflow;
export type WithdrawError = CurrencyMismatch | InsufficientFunds;
