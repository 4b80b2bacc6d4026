import type { Account, Change } from "../account/account.js";
import type { DepositError, ReleaseError, WithdrawError } from "../account/errors.js";
import type { Cause } from "../account/events.js";
import { remainderOf, stillOpen, type Hold } from "../account/hold.js";
import { bind, either, flatMap, map, right, type Either, type Steps } from "../either.js";
import type { AccountId } from "../values/account-id.js";
import type { LocalNow } from "../values/calendar.js";
import { inheriting, type Details } from "../values/details.js";
import type { TransactionId } from "../values/text.js";
import { moneyOf } from "./posting-amount.js";
import type { Ordered, Posted, TransferFields } from "./transfer.js";

/** Where a transfer finds what it names. */
export interface Finder<Missing> {
  account(id: AccountId): Either<Missing, Account>;
  hold(accountId: AccountId, transactionId: TransactionId): Either<Missing, Hold>;
}

export interface Debited {
  readonly posted: Posted;
  /** With the text that the posting inherits from its hold. */
  readonly details: Details;
  /** As it was before this posting drew on it, if it did. */
  readonly drawnOn: Hold | undefined;
}

/** The accounts and holds as a transfer's postings so far have left them. */
export class Draft<Missing> {
  readonly accounts = new Map<AccountId, Account>();
  readonly changes: Change[] = [];
  readonly #holds = new Map<string, Hold>();

  constructor(
    private readonly order: TransferFields,
    private readonly isReversal: boolean,
    private readonly find: Finder<Missing>,
    private readonly now: LocalNow,
  ) {}

  debit(posting: Ordered, index: number): Either<Missing | WithdrawError | ReleaseError, Debited> {
    return either(() => this.#debit(posting, index));
  }

  *#debit(posting: Ordered, index: number): Steps<Missing | WithdrawError | ReleaseError, Debited> {
    const { order, now, isReversal } = this;
    const { from, to } = posting;
    let account = yield* bind(this.#account(from));
    const hold = yield* bind(this.#holdOf(posting));
    // An earlier posting may have used the hold up, and then this one is all excess.
    const open = hold?.state === "OPEN" ? hold : undefined;
    const onHold = open ? remainderOf(open) : 0;
    const money = yield* bind(moneyOf(posting, account.snapshot, onHold, order.terms.force));
    if (open) {
      const draw = yield* bind(account.drawOnHold(open, money.amount, this.#keepsRest(posting, index), now));
      this.#holds.set(from + open.transactionId, draw.event.hold);
      account = this.#keep(draw);
    }
    const details = hold ? inheriting(order.details, hold.details) : order.details;
    const reserved = Math.min(money.amount, onHold);
    this.#keep(
      yield* bind(account.withdraw(money, this.#cause(index, to, details), now, { reserved, isReversal })),
    );
    const posted: Posted = {
      from,
      to,
      money,
      hold: hold?.transactionId,
      endedHold: hold ? undefined : posting.hold,
      all: posting.money.amount === "all" || undefined,
      upTo: posting.upTo && posting.money.amount !== "all" ? posting.money.amount : undefined,
    };
    return { posted, details, drawnOn: open };
  }

  credit(
    { posted: { from, to, money }, details }: Debited,
    index: number,
  ): Either<Missing | DepositError, Account> {
    return flatMap(this.#account(to), (account) =>
      map(account.deposit(money, this.#cause(index, from, details), this.now), (change) =>
        this.#keep(change),
      ),
    );
  }

  /** Undefined if the posting names none, or if it is forced and the hold had ended before the transfer. */
  #holdOf({ from, hold: id }: Ordered): Either<Missing | ReleaseError, Hold | undefined> {
    const known = id && this.#holds.get(from + id);
    if (id === undefined || known) return right(known);
    return flatMap(this.find.hold(from, id), (hold) => {
      const open = stillOpen(hold, this.now);
      return !open.ok && this.order.terms.force ? right(undefined) : map(open, () => hold);
    });
  }

  #keepsRest({ from, hold }: Ordered, index: number): boolean {
    const { postings, terms } = this.order;
    return (
      terms.keepHolds || postings.slice(index + 1).some((later) => later.from === from && later.hold === hold)
    );
  }

  #cause(postingIndex: number, counterpartyAccountId: AccountId, details: Details): Cause {
    const { transactionId, terms } = this.order;
    return {
      source: "transfer",
      transactionId,
      details,
      forced: terms.force,
      postingIndex,
      counterpartyAccountId,
    };
  }

  #account(id: AccountId): Either<Missing, Account> {
    const account = this.accounts.get(id);
    return account ? right(account) : this.find.account(id);
  }

  #keep(change: Change): Account {
    this.accounts.set(change.account.snapshot.id, change.account);
    this.changes.push(change);
    return change.account;
  }
}
