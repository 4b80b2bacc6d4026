import type { CaptureError } from "../../domain/account/errors.js";
import { amountToCapture, stillOpen, type Hold } from "../../domain/account/hold.js";
import { bind, either, flatMap, left, right, type Steps } from "../../domain/either.js";
import { invalidRequest, type InvalidRequest } from "../../domain/invalid-request.js";
import { makeTransfer, type TransferError } from "../../domain/transfer/make-transfer.js";
import { isOrderOf, PLAIN_TERMS, type TransferFields } from "../../domain/transfer/transfer.js";
import type { AccountId } from "../../domain/values/account-id.js";
import { NO_DETAILS } from "../../domain/values/details.js";
import type { Amount } from "../../domain/values/money.js";
import type { TransactionId } from "../../domain/values/text.js";
import type { Attempt } from "../runtime/unavailable.js";
import type { Command, Decision, LookUp } from "./command.js";
import type { AccountNotFound, HoldNotFound } from "./errors.js";
import { existingHold } from "./holds.js";
import type { Records } from "./repository/account-repository.js";
import type { EntryId } from "./repository/record-kinds.js";
import { finderIn } from "./transfers.js";

type Missing = AccountNotFound | HoldNotFound;
type PaymentError = CaptureError | TransferError<Missing> | InvalidRequest;

export interface Capture {
  readonly transactionId: TransactionId;
  /** Without it, all that remains of the hold is paid. */
  readonly amount?: Amount | undefined;
}

export interface HoldSource {
  hold(id: EntryId): Attempt<Hold, Missing>;
}

/** Captures a hold by a transfer to its payee. The hold is read before any lock, since its payee never changes. */
export const payHold =
  (id: EntryId, capture: Capture, holds: HoldSource): LookUp<PaymentError, "hold"> =>
  async () =>
    flatMap(await holds.hold(id), ({ to }) =>
      to === null
        ? left(invalidRequest("transactionId", "is only for a hold that has a payee"))
        : right(paymentOf(id, to, capture)),
    );

function paymentOf(
  id: EntryId,
  to: AccountId,
  { transactionId, amount: asked }: Capture,
): Command<PaymentError, "hold"> {
  const orderFor = ({ money }: Hold, amount: Amount): TransferFields => ({
    transactionId,
    postings: [{ from: id.accountId, to, money: { ...money, amount }, hold: id.transactionId }],
    terms: PLAIN_TERMS,
    details: NO_DETAILS,
  });
  return {
    answers: "hold",
    readSet: { accounts: [id.accountId, to], records: { hold: [id], transfer: [{ transactionId }] } },
    replay(records) {
      const [first, hold] = [records.find("transfer", { transactionId }), records.find("hold", id)];
      if (first === undefined) return undefined;
      // The payment has ended the hold, so the hold is still as its answer showed it.
      const tookAll = hold?.captured === hold?.money.amount;
      const amount = asked ?? (tookAll ? first.postings[0]?.money.amount : undefined);
      return hold && amount && isOrderOf(first, orderFor(hold, amount))
        ? right(hold)
        : left({ kind: "IdempotencyConflict", of: "transactionId" });
    },
    decide: (records) => either(decidePayment, id, asked, orderFor, records),
  };
}

function* decidePayment(
  id: EntryId,
  asked: Amount | undefined,
  orderFor: (hold: Hold, amount: Amount) => TransferFields,
  records: Records,
): Steps<PaymentError, Decision<Hold>> {
  const { rules, now } = records;
  const open = yield* bind(existingHold(records, id));
  yield* bind(stillOpen(open, now));
  const order = orderFor(open, yield* bind(amountToCapture(open, asked)));
  const { transfer, changes } = yield* bind(makeTransfer(order, finderIn(records), rules, now));
  const [ended = open] = changes.flatMap(({ event }) => ("hold" in event ? event.hold : []));
  return { answer: ended, changes, records: { transfer: [transfer] } };
}
