import type { Account, Change } from "../account/account.js";
import type { DepositError, WithdrawError } from "../account/errors.js";
import type { Cause } from "../account/events.js";
import { left, right, type Either } from "../either.js";
import { noFieldLeft } from "../fields.js";
import type { AccountId } from "../values/account-id.js";
import type { Instant } from "../values/instant.js";
import { sameMoney } from "../values/money.js";
import { reversed, type Posting } from "../values/posting.js";
import type { TransactionId } from "../values/text.js";

export interface TransferOrder {
  readonly transactionId: TransactionId;
  readonly postings: readonly Posting[];
  /** The transfer that this one undoes. */
  readonly reverses: TransactionId | null;
}

export interface Transfer extends TransferOrder {
  readonly createdAt: Instant;
  /** Each of its accounts, as the transfer left it. */
  readonly accounts: readonly {
    readonly accountId: AccountId;
    readonly version: number;
    readonly amount: number;
  }[];
  readonly reversedBy: TransactionId | null;
}

/** Added to a refusal, to say which end of which posting met it. */
export interface AtPosting {
  readonly posting: { readonly index: number; readonly side: "from" | "to" };
}

export interface AlreadyReversed {
  readonly kind: "AlreadyReversed";
  readonly reversedBy: TransactionId;
}

export type PostingError<Missing> = (Missing | WithdrawError | DepositError) & AtPosting;

/** Applies the postings in order, so a later one may spend what an earlier one brought. All or none. */
export function makeTransfer<Missing extends object>(
  order: TransferOrder,
  find: (id: AccountId) => Either<Missing, Account>,
  now: Instant,
): Either<PostingError<Missing>, { transfer: Transfer; changes: Change[] }> {
  const touched = new Map<AccountId, Account>();
  const changes: Change[] = [];

  for (const [index, posting] of order.postings.entries()) {
    for (const side of ["from", "to"] as const) {
      const id = posting[side];
      const current = touched.get(id);
      const account = current ? right(current) : find(id);
      const change = account.ok ? leg(account.value, order, index, posting, side, now) : account;
      if (!change.ok) return left({ ...change.error, posting: { index, side } });
      touched.set(id, change.value.account);
      changes.push(change.value);
    }
  }

  const accounts = [...touched].map(([accountId, { snapshot }]) => ({
    accountId,
    version: snapshot.version,
    amount: snapshot.amount,
  }));
  return right({ transfer: { ...order, createdAt: now, accounts, reversedBy: null }, changes });
}

function leg(
  account: Account,
  { transactionId }: TransferOrder,
  postingIndex: number,
  { from, to, money }: Posting,
  side: "from" | "to",
  now: Instant,
): Either<WithdrawError | DepositError, Change> {
  const counterpartyAccountId = side === "from" ? to : from;
  const cause: Cause = { source: "transfer", transactionId, postingIndex, counterpartyAccountId };
  return side === "from" ? account.withdraw(money, cause, now) : account.deposit(money, cause, now);
}

/** Last posting first, so that money goes back along the way it came. */
export const reversalOf = (original: Transfer, transactionId: TransactionId): TransferOrder => ({
  transactionId,
  postings: original.postings.map(reversed).reverse(),
  reverses: original.transactionId,
});

export const notReversed = ({ reversedBy }: Transfer): Either<AlreadyReversed, undefined> =>
  reversedBy === null ? right(undefined) : left({ kind: "AlreadyReversed", reversedBy });

export function sameOrder(
  first: TransferOrder,
  { transactionId: _, reverses, postings, ...rest }: TransferOrder,
): boolean {
  noFieldLeft(rest);
  return (
    first.reverses === reverses &&
    first.postings.length === postings.length &&
    postings.every(({ from, to, money }, index) => {
      const other = first.postings[index];
      return other?.from === from && other.to === to && sameMoney(other.money, money);
    })
  );
}
