import { flatMap, left, map } from "../../domain/either.js";
import {
  makeTransfer,
  notReversed,
  reversalOf,
  sameOrder,
  type AlreadyReversed,
  type PostingError,
  type Transfer,
  type TransferOrder,
} from "../../domain/transfer/transfer.js";
import type { Posting } from "../../domain/values/posting.js";
import type { TransactionId } from "../../domain/values/text.js";
import { existing, sameOrConflict, type Command } from "./command.js";
import type { AccountNotFound, TransferNotFound } from "./errors.js";

type TransferError = PostingError<AccountNotFound>;

export const transfer = (
  transactionId: TransactionId,
  postings: readonly Posting[],
): Command<TransferError, "transfer"> => carryOut({ transactionId, postings, reverses: null });

/** `original` may be read before any lock, because postings never change. Whether it is reversed may not. */
export function reverseTransfer(
  original: Transfer,
  transactionId: TransactionId,
): Command<TransferError | AlreadyReversed | TransferNotFound, "transfer"> {
  const reversal = carryOut(reversalOf(original, transactionId));
  return {
    ...reversal,
    readSet: { ...reversal.readSet, transfers: [transactionId, original.transactionId] },
    decide: (records, now) => {
      const current = records.transfer(original.transactionId);
      if (current === undefined) return left({ kind: "TransferNotFound" });
      return flatMap(notReversed(current), () => reversal.decide(records, now));
    },
  };
}

const carryOut = (order: TransferOrder): Command<TransferError, "transfer"> => ({
  answers: "transfer",
  readSet: {
    accounts: order.postings.flatMap(({ from, to }) => [from, to]),
    transfers: [order.transactionId],
  },
  recall: (records) => {
    const made = records.transfer(order.transactionId);
    return sameOrConflict(made && { ...made, reversedBy: null }, (first) => sameOrder(first, order));
  },
  decide: (records, now) =>
    map(
      makeTransfer(order, (id) => existing(records, id), now),
      ({ transfer, changes }) => ({ answer: transfer, transfer, changes }),
    ),
});
