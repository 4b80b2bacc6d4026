import { done, left, provided, type Either } from "../either.js";
import { MAX_MINOR_UNITS, type Money } from "../values/money.js";
import type {
  BalanceOverflow,
  CurrencyMismatch,
  DepositError,
  InsufficientFunds,
  OverdraftError,
  OverdraftInUse,
  WithdrawError,
} from "./errors.js";
import { notClosed, notFrozen } from "./lifecycle.js";
import type { AccountState, Funds } from "./state.js";

// Subtracting first keeps every intermediate result exact.
export const available = (funds: Funds): number => funds.amount - funds.held + funds.overdraftLimit;

export const canReceive = (account: AccountState, money: Money): Either<DepositError, undefined> =>
  provided<DepositError>(
    notClosed(account),
    inCurrency(account, money),
    withinBounds(account.amount + money.amount, account.overdraftLimit),
  );

export const canSpend = (account: AccountState, money: Money): Either<WithdrawError, undefined> =>
  provided<WithdrawError>(
    notClosed(account),
    notFrozen(account),
    inCurrency(account, money),
    account.kind === "EXTERNAL" ? staysAboveLowest(account, money.amount) : covers(account, money),
  );

export const canOverdrawBy = (account: AccountState, limit: number): Either<OverdraftError, undefined> =>
  provided<OverdraftError>(
    notClosed(account),
    account.kind === "EXTERNAL" ? done : allowsWhatIsInUse(account, limit),
    withinBounds(account.amount, limit),
  );

/** `held` has a bound of its own only on an external account, since elsewhere the funds bound it. */
export const canHold = (account: AccountState, money: Money): Either<WithdrawError, undefined> =>
  provided<WithdrawError>(canSpend(account, money), withinBounds(account.held, money.amount));

const staysAboveLowest = ({ amount, held }: Funds, spent: number): Either<BalanceOverflow, undefined> =>
  amount - held >= spent - MAX_MINOR_UNITS ? done : left({ kind: "BalanceOverflow" });

const inCurrency = ({ currency }: AccountState, money: Money): Either<CurrencyMismatch, undefined> =>
  money.currency === currency
    ? done
    : left({ kind: "CurrencyMismatch", expected: currency, given: money.currency });

const covers = (funds: Funds, { amount }: Money): Either<InsufficientFunds, undefined> =>
  amount <= available(funds)
    ? done
    : left({ kind: "InsufficientFunds", available: available(funds), requested: amount });

/** Holds are left out: releasing one can never be refused, so there must be room for it already. */
const withinBounds = (amount: number, overdraftLimit: number): Either<BalanceOverflow, undefined> =>
  amount > MAX_MINOR_UNITS - overdraftLimit ? left({ kind: "BalanceOverflow" }) : done;

const allowsWhatIsInUse = ({ amount, held }: Funds, limit: number): Either<OverdraftInUse, undefined> =>
  limit >= held - amount ? done : left({ kind: "OverdraftInUse", inUse: held - amount });
