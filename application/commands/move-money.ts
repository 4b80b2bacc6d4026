import type { Account, Change } from "../../domain/account/account.js";
import type { DepositError, WithdrawError } from "../../domain/account/errors.js";
import type { Cause, Movement } from "../../domain/account/events.js";
import { bind, either, type Either, type Steps } from "../../domain/either.js";
import { noFieldLeft } from "../../domain/fields.js";
import {
  allowsOneSide,
  inOpenPeriod,
  type DateError,
  type OneSidedMovement,
} from "../../domain/ledger/rules.js";
import type { Calendar, LocalNow } from "../../domain/values/calendar.js";
import { datedBy, sameDetails, type GivenDetails } from "../../domain/values/details.js";
import { sameMoney } from "../../domain/values/money.js";
import { movementReceipt, type MovementReceipt } from "./answers.js";
import { existing, sameOrConflict, type Command, type Decision } from "./command.js";
import type { AccountNotFound } from "./errors.js";
import type { Records } from "./repository/account-repository.js";
import type { Payment, PaymentRejected } from "./verifiers.js";

export interface MovementInput extends Omit<Payment, "direction"> {
  readonly details: GivenDetails;
  readonly forced: boolean;
}

type Refusal = AccountNotFound | PaymentRejected | DateError | OneSidedMovement;
type MoveMoney<E> = Command<E | Refusal, "movement">;
type Move<E> = (account: Account, cause: Cause, now: LocalNow) => Either<E, Change<Movement>>;

export const deposit = (input: MovementInput): MoveMoney<DepositError> =>
  moveMoney("deposit", input, (account, cause, now) => account.deposit(input.money, cause, now));

export const withdraw = (input: MovementInput): MoveMoney<WithdrawError> =>
  moveMoney("withdraw", input, (account, cause, now) => account.withdraw(input.money, cause, now));

function moveMoney<E>(direction: Payment["direction"], input: MovementInput, move: Move<E>): MoveMoney<E> {
  const { accountId, transactionId, money, details: _details, forced: _forced, ...rest } = input;
  noFieldLeft(rest);
  return {
    answers: "movement",
    readSet: { accounts: [accountId], records: { movement: [input] } },
    currencies: [{ field: "balance.balanceCurrency", code: money.currency }],
    verify: (verifiers, origin) =>
      verifiers.payment?.({ accountId, transactionId, direction, money }, origin),
    replay: (records) =>
      sameOrConflict(records, records.find("movement", input), (first, calendar) =>
        isReceiptOf(direction, input, first, calendar),
      ),
    decide: (records) => either(decideMovement<E>, input, move, records),
  };
}

function* decideMovement<E>(
  { accountId, transactionId, details: given, forced }: MovementInput,
  move: Move<E>,
  records: Records,
): Steps<E | Refusal, Decision<MovementReceipt>> {
  const { rules, now } = records;
  const details = datedBy(rules.calendar, given);
  yield* bind(inOpenPeriod(rules, details, now));
  yield* bind(allowsOneSide(rules));
  const account = yield* bind(existing(records, accountId));
  const change = yield* bind(move(account, { source: "direct", transactionId, details, forced }, now));
  return { answer: movementReceipt(change.event, change.account.snapshot), changes: [change] };
}

function isReceiptOf(
  asked: Payment["direction"],
  input: MovementInput,
  receipt: MovementReceipt,
  calendar: Calendar,
): boolean {
  const { accountId: _id, transactionId: _key, version: _version, amountAfter: _after, ...request } = receipt;
  const { direction, money, details, forced, ...rest } = request;
  noFieldLeft(rest);
  return (
    direction === asked &&
    forced === input.forced &&
    sameMoney(money, input.money) &&
    sameDetails(details, datedBy(calendar, input.details))
  );
}
