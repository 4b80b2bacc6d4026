import type { Account, Change } from "../../domain/account/account.js";
import type { DepositError, WithdrawError } from "../../domain/account/errors.js";
import type { Cause, Movement } from "../../domain/account/events.js";
import { flatMap, map, type Either } from "../../domain/either.js";
import { noFieldLeft } from "../../domain/fields.js";
import type { Instant } from "../../domain/values/instant.js";
import { sameMoney } from "../../domain/values/money.js";
import { movementReceipt, type MovementReceipt } from "./answers.js";
import { existing, sameOrConflict, type Command } from "./command.js";
import type { AccountNotFound } from "./errors.js";
import type { Payment, PaymentRejected } from "./verifiers.js";

export type MovementInput = Omit<Payment, "direction">;
type MoveMoney<E> = Command<E | AccountNotFound | PaymentRejected, "movement">;

export const deposit = (input: MovementInput): MoveMoney<DepositError> =>
  moveMoney({ ...input, direction: "deposit" }, (account, cause, now) =>
    account.deposit(input.money, cause, now),
  );

export const withdraw = (input: MovementInput): MoveMoney<WithdrawError> =>
  moveMoney({ ...input, direction: "withdraw" }, (account, cause, now) =>
    account.withdraw(input.money, cause, now),
  );

function moveMoney<E>(
  payment: Payment,
  move: (account: Account, cause: Cause, now: Instant) => Either<E, Change<Movement>>,
): MoveMoney<E> {
  const { accountId, transactionId, direction, money, ...rest } = payment;
  noFieldLeft(rest);
  return {
    answers: "movement",
    readSet: { accounts: [accountId], movement: payment },
    verify: (verifiers, origin) => verifiers.payment?.(payment, origin),
    recall: (records) => sameOrConflict(records.movement(payment), (first) => isReceiptOf(payment, first)),
    decide: (records, now) =>
      flatMap(existing(records, accountId), (account) =>
        map(move(account, { source: "direct", transactionId }, now), (change) => ({
          answer: movementReceipt(change.event, change.account.snapshot),
          changes: [change],
        })),
      ),
  };
}

function isReceiptOf(payment: Payment, receipt: MovementReceipt): boolean {
  const {
    accountId: _,
    transactionId: __,
    version: ___,
    amountAfter: ____,
    direction,
    money,
    ...rest
  } = receipt;
  noFieldLeft(rest);
  return direction === payment.direction && sameMoney(money, payment.money);
}
