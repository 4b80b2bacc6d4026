import type { Account, Change } from "../../domain/account/account.js";
import { sameAdjustment, type Adjustment, type AdjustmentOrder } from "../../domain/account/adjustment.js";
import type {
  AdjustError,
  AtPayee,
  CaptureError,
  PlaceHoldError,
  ReleaseError,
} from "../../domain/account/errors.js";
import type { HoldEvent } from "../../domain/account/events.js";
import { canBePaid } from "../../domain/account/funds.js";
import { sameTerms, wasCapturedAs, type Hold, type HoldTerms } from "../../domain/account/hold.js";
import {
  bind,
  either,
  flatMap,
  found,
  left,
  map,
  mapError,
  right,
  type Either,
  type Steps,
} from "../../domain/either.js";
import { invalidRequest, type InvalidRequest } from "../../domain/invalid-request.js";
import { allowsOneSide, type OneSidedMovement } from "../../domain/ledger/rules.js";
import type { AccountId } from "../../domain/values/account-id.js";
import type { Calendar, When } from "../../domain/values/calendar.js";
import { datedBy, type WithGivenDetails } from "../../domain/values/details.js";
import type { Amount } from "../../domain/values/money.js";
import type { Records } from "./repository/account-repository.js";
import type { EntryId } from "./repository/record-kinds.js";
import { changeAccount, type ChangeCommand } from "./change-account.js";
import { existing, sameOrConflict, type Command, type Decision } from "./command.js";
import type { AccountNotFound, HoldNotFound } from "./errors.js";

type GivenTerms = Omit<WithGivenDetails<HoldTerms>, "expiresAt"> & { readonly expiresAt: When | null };

const termsBy = (calendar: Calendar, { expiresAt, details, ...terms }: GivenTerms): HoldTerms => ({
  ...terms,
  expiresAt: expiresAt === null ? null : calendar.instantOf(expiresAt),
  details: datedBy(calendar, details),
});

type PlacementError = AccountNotFound | PlaceHoldError | InvalidRequest;

export const placeHold = (terms: GivenTerms): Command<PlacementError, "hold"> => ({
  answers: "hold",
  readSet: { accounts: [terms.accountId, ...(terms.to ? [terms.to] : [])], records: { placement: [terms] } },
  currencies: [{ field: "balance.balanceCurrency", code: terms.money.currency }],
  replay: (records) =>
    sameOrConflict(records, records.find("placement", terms), (first, calendar) =>
      sameTerms(first, termsBy(calendar, terms)),
    ),
  decide: (records) => either(decidePlacement, terms, records),
});

function* decidePlacement(terms: GivenTerms, records: Records): Steps<PlacementError, Decision<Hold>> {
  const account = yield* bind(existing(records, terms.accountId));
  if (terms.to === terms.accountId) yield invalidRequest("to", "must be another account than the hold's own");
  if (terms.to) {
    const payable = flatMap(existing(records, terms.to), ({ snapshot }) => canBePaid(snapshot, terms.money));
    yield* bind(mapError(payable, (error): PlacementError & AtPayee => ({ ...error, atPayee: true })));
  }
  const change = yield* bind(account.placeHold(termsBy(records.rules.calendar, terms), records.now));
  return { answer: change.event.hold, changes: [change] };
}

type Settle<E> = Command<E | AccountNotFound | HoldNotFound, "hold">;

export function adjustHold(id: EntryId, order: AdjustmentOrder): Settle<AdjustError> {
  const key = { accountId: id.accountId, holdId: id.transactionId, transactionId: order.transactionId };
  const readBy = (calendar: Calendar): Adjustment => {
    const { expiresAt } = order;
    return {
      ...order,
      expiresAt: expiresAt === undefined || expiresAt === null ? expiresAt : calendar.instantOf(expiresAt),
    };
  };
  return {
    answers: "hold",
    readSet: { accounts: [id.accountId], records: { hold: [id], adjustment: [key] } },
    replay(records) {
      const first = sameOrConflict(records, records.find("adjustment", key), ({ asked }, calendar) =>
        sameAdjustment(asked, readBy(calendar)),
      );
      return first && map(first, ({ hold }) => hold);
    },
    decide: (records, now) =>
      either(function* () {
        const account = yield* bind(existing(records, id.accountId));
        const { transactionId, ...asked } = readBy(now.calendar);
        const open = yield* bind(existingHold(records, id));
        const change = yield* bind(account.adjustHold(open, { transactionId, ...asked }, now));
        const { hold } = change.event;
        return { answer: hold, changes: [change], records: { adjustment: [{ ...key, asked, hold }] } };
      }),
  };
}

/** Withdraws from a hold that has no payee. Without an amount, all that remains of it is captured. */
export const captureHold = (
  id: EntryId,
  amount: Amount | undefined,
): Settle<CaptureError | OneSidedMovement | InvalidRequest> =>
  settleHold<CaptureError | OneSidedMovement | InvalidRequest>(
    id,
    (hold) => wasCapturedAs(hold, amount),
    (account, hold, { rules, now }) =>
      hold.to === null
        ? flatMap(allowsOneSide(rules), () => account.captureHold(hold, amount, now))
        : left(
            invalidRequest(
              "transactionId",
              "is required, since the hold has a payee and its capture is a transfer",
            ),
          ),
  );

export const releaseHold = (id: EntryId): Settle<ReleaseError> =>
  settleHold(
    id,
    (hold) => hold.state === "RELEASED",
    (account, hold, { now }) => map(account.releaseHold(hold, now), (change) => [change]),
  );

type SettlingVerb<E> = (
  account: Account,
  hold: Hold,
  records: Records,
) => Either<E, [Change<HoldEvent>, ...Change[]]>;

const settleHold = <E>(
  id: EntryId,
  isAlreadySo: (hold: Hold) => boolean,
  verb: SettlingVerb<E>,
): Settle<E> => ({
  answers: "hold",
  readSet: { accounts: [id.accountId], records: { hold: [id] } },
  replay: (records) => {
    const hold = records.find("hold", id);
    return hold && isAlreadySo(hold) ? right(hold) : undefined;
  },
  decide: (records) => either(decideSettlement<E>, id, verb, records),
});

function* decideSettlement<E>(
  id: EntryId,
  verb: SettlingVerb<E>,
  records: Records,
): Steps<E | AccountNotFound | HoldNotFound, Decision<Hold>> {
  const account = yield* bind(existing(records, id.accountId));
  const hold = yield* bind(existingHold(records, id));
  const changes = yield* bind(verb(account, hold, records));
  return { answer: changes[0].event.hold, changes };
}

export const existingHold = (records: Records, id: EntryId): Either<HoldNotFound, Hold> =>
  found(records.find("hold", id), { kind: "HoldNotFound" });

/** Every command first records its accounts' expiries, so this one has nothing else to do. */
export const expireHolds = (id: AccountId): ChangeCommand<never> => changeAccount(id, () => right([]));
