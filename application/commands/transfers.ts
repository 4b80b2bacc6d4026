import { bind, either, eitherAsync, found, map } from "../../domain/either.js";
import type { InvalidRequest } from "../../domain/invalid-request.js";
import type { Finder } from "../../domain/transfer/draft.js";
import { makeTransfer, type TransferError } from "../../domain/transfer/make-transfer.js";
import { ReversalOrder, type TransferOrder } from "../../domain/transfer/orders.js";
import { isReversalOf, reverse, type ReversalError } from "../../domain/transfer/reversal.js";
import { asMade, isOrderOf, type Transfer } from "../../domain/transfer/transfer.js";
import type { AccountId } from "../../domain/values/account-id.js";
import type { Calendar } from "../../domain/values/calendar.js";
import { datedBy, type Details, type GivenDetails } from "../../domain/values/details.js";
import type { TransactionId } from "../../domain/values/text.js";
import type { Attempt } from "../runtime/unavailable.js";
import { existing, sameOrConflict, type Command, type LookUp } from "./command.js";
import type { AccountNotFound, HoldNotFound, TransferNotFound } from "./errors.js";
import { existingHold } from "./holds.js";
import type { Records } from "./repository/account-repository.js";

type Missing = AccountNotFound | HoldNotFound;
type ReversalRefusal = ReversalError<Missing> | TransferNotFound | InvalidRequest;

export const transfer = (order: TransferOrder): Command<TransferError<Missing>, "transfer"> => ({
  answers: "transfer",
  readSet: {
    accounts: [...accountsOf(order), ...order.terms.conditions.map(({ accountId }) => accountId)],
    records: {
      hold: order.postings.flatMap(({ from, hold }) =>
        hold === undefined ? [] : [{ accountId: from, transactionId: hold }],
      ),
      transfer: [order],
    },
  },
  currencies: order.postings.map(({ money }, index) => ({
    field: `postings.${index}.currency`,
    code: money.currency,
  })),
  replay: (records) =>
    sameOrConflict(records, firstAnswer(records, order), (first, calendar) =>
      isOrderOf(first, dated(order, calendar)),
    ),
  decide: (records, now) =>
    map(
      makeTransfer(dated(order, records.rules.calendar), finderIn(records), records.rules, now),
      ({ transfer, changes }) => ({ answer: transfer, changes, records: { transfer: [transfer] } }),
    ),
});

/** The transfer is read before any lock, to tell which accounts to lock. Its postings never change. */
export const reverseTransfer =
  (
    originalId: TransactionId,
    order: ReversalOrder,
    history: { transfer(id: TransactionId): Attempt<Transfer, TransferNotFound> },
  ): LookUp<ReversalRefusal, "transfer"> =>
  () =>
    eitherAsync(async function* () {
      const original = yield* bind(await history.transfer(originalId));
      yield* bind(ReversalOrder.matches(order, original));
      return reversalOf(original, order);
    });

/** Every account of the transfer is locked, even for a part, so that two reversals of it always take turns. */
const reversalOf = (original: Transfer, order: ReversalOrder): Command<ReversalRefusal, "transfer"> => ({
  answers: "transfer",
  readSet: { accounts: accountsOf(original), records: { transfer: [order, original] } },
  replay: (records) =>
    sameOrConflict(records, firstAnswer(records, order), (first, calendar) =>
      isReversalOf(first, original.transactionId, dated(order, calendar)),
    ),
  decide: (records, now) =>
    either(function* () {
      const current = yield* bind(found(records.find("transfer", original), { kind: "TransferNotFound" }));
      const { rules } = records;
      const made = yield* bind(reverse(current, dated(order, rules.calendar), finderIn(records), rules, now));
      return {
        answer: made.transfer,
        changes: made.changes,
        records: { transfer: [made.transfer, made.original] },
      };
    }),
});

const dated = <Order extends { readonly details: GivenDetails }>(
  order: Order,
  calendar: Calendar,
): Omit<Order, "details"> & { readonly details: Details } => ({
  ...order,
  details: datedBy(calendar, order.details),
});

const accountsOf = ({ postings }: TransferOrder | Transfer): AccountId[] =>
  postings.flatMap(({ from, to }) => [from, to]);

function firstAnswer(records: Records, id: Pick<Transfer, "transactionId">): Transfer | undefined {
  const made = records.find("transfer", id);
  return made && asMade(made);
}

export const finderIn = (records: Records): Finder<Missing> => ({
  account: (id) => existing(records, id),
  hold: (accountId, transactionId) => existingHold(records, { accountId, transactionId }),
});
