import { done, flatMap, left, right, type Either } from "../either.js";
import type { Currency } from "../values/currency.js";
import { MAX_MINOR_UNITS, type Money } from "../values/money.js";
import type { BalanceOverflow, CurrencyMismatch, InsufficientFunds } from "./errors.js";

/**
 * An account's figures, in minor units. Each of them, and `available`, stays within
 * ±MAX_MINOR_UNITS, and `available` is never negative.
 */
export interface Funds {
  readonly amount: number;
  readonly held: number;
  readonly overdraftLimit: number;
}

type FundsInCurrency = Funds & { readonly currency: Currency };

// Subtracting first keeps every intermediate result exact.
export const available = (funds: Funds): number => funds.amount - funds.held + funds.overdraftLimit;

const inCurrency = (funds: FundsInCurrency, money: Money): Either<CurrencyMismatch, undefined> =>
  money.currency === funds.currency
    ? done
    : left({ kind: "CurrencyMismatch", expected: funds.currency, given: money.currency });

/** Holds are left out: releasing one can never be refused, so there must be room for it already. */
const withinBounds = (amount: number, overdraftLimit: number): Either<BalanceOverflow, undefined> =>
  amount > MAX_MINOR_UNITS - overdraftLimit ? left({ kind: "BalanceOverflow" }) : done;

export const canReceive = (
  funds: FundsInCurrency,
  money: Money,
): Either<CurrencyMismatch | BalanceOverflow, undefined> =>
  flatMap(inCurrency(funds, money), () => withinBounds(funds.amount + money.amount, funds.overdraftLimit));

export const canSpend = (
  funds: FundsInCurrency,
  money: Money,
): Either<CurrencyMismatch | InsufficientFunds, undefined> =>
  flatMap(inCurrency(funds, money), () =>
    money.amount > available(funds)
      ? left<InsufficientFunds>({
          kind: "InsufficientFunds",
          available: available(funds),
          requested: money.amount,
        })
      : right(undefined),
  );
