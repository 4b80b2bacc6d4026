import { MAX_UNITS } from "../../../application/currencies/currencies.js";
import { MAX_LEDGERS } from "../../../application/ledgers/registry.js";
import { MAX_WEBHOOKS } from "../../../application/webhooks/webhook-store.js";
import { MAX_MINOR_UNITS } from "../../../domain/values/money.js";
import { describeTime } from "../../time.js";
import type { Refusal } from "./failures.js";
import { problem, type ProblemTypes } from "./problem-type.js";

const because = (reason: string | undefined): string => (reason === undefined ? "." : `: ${reason}`);

/** Why a well-formed request can be turned down. */
export const REFUSALS: ProblemTypes<Refusal["kind"]> = {
  AccountNotFound: problem(404, "account-not-found", ({ accountId }) =>
    accountId === undefined
      ? "No account has this email or external id."
      : `There is no account ${accountId}.`,
  ),
  HoldNotFound: problem(404, "hold-not-found", "The account has no hold with this transactionId."),
  TransferNotFound: problem(404, "transfer-not-found", "No transfer has this transactionId."),
  EmailTaken: problem(409, "email-taken", "Another account has this email."),
  PhoneTaken: problem(409, "phone-taken", "Another account has this phone number."),
  ExternalIdTaken: problem(
    409,
    "external-id-taken",
    ({ holder }) => `The account ${holder} has this externalId.`,
    {
      members: ({ holder }) => ({ accountId: holder }),
    },
  ),
  CurrencyExists: problem(
    409,
    "currency-exists",
    ({ decimals }) => `This code is taken, by a currency with ${decimals} decimals.`,
  ),
  TooManyUnits: problem(422, "too-many-currencies", `At most ${MAX_UNITS} units can be defined.`),
  LedgerExists: problem(409, "ledger-exists", "There is a ledger with this name already."),
  LedgerNotFound: problem(404, "ledger-not-found", "There is no ledger with this name."),
  TooManyLedgers: problem(
    422,
    "too-many-ledgers",
    `There may be ${MAX_LEDGERS} ledgers beside the default one.`,
  ),
  RebuildRunning: problem(
    409,
    "rebuild-running",
    ({ build }) =>
      `Generation ${build.generation} is being built: ${build.phase}, ${build.done} of ${build.total}.`,
  ),
  EpochChanged: problem(
    409,
    "epoch-changed",
    "This cursor is from a past that the database has lost. Read the feed or the report again from its beginning.",
  ),
  SealNotFound: problem(404, "seal-not-found", "No seal has this number."),
  WebhookNotFound: problem(404, "webhook-not-found", "No webhook has this id."),
  TooManyWebhooks: problem(422, "too-many-webhooks", `There can be at most ${MAX_WEBHOOKS} webhooks.`),
  UrlRefused: problem(400, "invalid-request", ({ reason }) => `url ${reason}.`, {
    errors: ({ reason }) => [{ field: "url", message: reason }],
  }),
  VersionMismatch: problem(
    412,
    "version-mismatch",
    ({ current }) => `The account is at version ${current}, which If-Match does not name.`,
  ),
  IdempotencyConflict: problem(
    422,
    "idempotency-conflict",
    ({ of }) => `This ${of} has already been used for a different request.`,
  ),

  CurrencyMismatch: problem(
    422,
    "currency-mismatch",
    ({ expected, given }) => `The account holds ${expected}, not ${given}.`,
  ),
  InsufficientFunds: problem(
    422,
    "insufficient-funds",
    ({ available, requested }) => `This needs ${requested} minor units, and ${available} are available.`,
  ),
  BalanceOverflow: problem(
    422,
    "balance-overflow",
    `The amount must stay within ±${MAX_MINOR_UNITS}, also with the overdraft limit added or the holds taken off.`,
  ),
  OverdraftInUse: problem(
    422,
    "overdraft-in-use",
    ({ inUse }) => `The limit must cover the ${inUse} minor units that are overdrawn or held.`,
  ),
  LimitExceeded: problem(
    422,
    "limit-exceeded",
    ({ limit, room }) => `The account's limit ${limit} leaves room for ${room} minor units.`,
    { members: ({ limit }) => ({ limit }) },
  ),
  AlreadyReversed: problem(
    422,
    "already-reversed",
    "This transfer has been returned in full. Its reversedBy names the last reversal.",
  ),
  ReversalExceedsTransfer: problem(
    422,
    "reversal-exceeds-transfer",
    ({ postingIndex, remaining }) =>
      `Only ${remaining} minor units of posting ${postingIndex} remain to be returned.`,
    { members: ({ postingIndex }) => ({ postingIndex }) },
  ),
  ConditionFailed: problem(
    422,
    "condition-failed",
    ({ index, field, actual }) =>
      `Condition ${index} is not met: its account ${field === "version" ? `is at version ${actual}` : `has ${actual} available`}.`,
    {
      errors: ({ index, field }) => [{ field: `conditions.${index}.${field}`, message: "is not met" }],
      members: ({ index }) => ({ conditionIndex: index }),
    },
  ),
  EffectiveInFuture: problem(400, "invalid-request", "effectiveAt must not be in the future.", {
    errors: () => [{ field: "effectiveAt", message: "must not be in the future" }],
  }),
  PeriodClosed: problem(
    422,
    "period-closed",
    ({ closedBefore, calendar }) =>
      `The books are closed before ${describeTime(closedBefore, calendar)}. Book this on a later date.`,
  ),
  EffectiveBeforeOriginal: problem(
    422,
    "effective-before-original",
    "A reversal cannot be dated on an earlier day than its transfer.",
  ),
  OneSidedMovement: problem(
    422,
    "one-sided-movement",
    "This ledger keeps double entry. Make a transfer, with an EXTERNAL account for the side outside.",
  ),

  AccountFrozen: problem(422, "account-frozen", "The account is frozen, so no money may leave it."),
  AccountClosed: problem(422, "account-closed", "The account is closed, and that is final."),
  AccountNotEmpty: problem(
    422,
    "account-not-empty",
    ({ amount, held }) =>
      `Closing needs a zero amount and no open hold. The amount is ${amount}, and ${held} is held.`,
  ),
  AccountNotClosed: problem(
    422,
    "account-not-closed",
    "Only a closed account's personal data can be erased.",
  ),

  ExpiryInPast: problem(422, "expiry-in-past", "expiresAt must be in the future."),
  HoldExpired: problem(422, "hold-expired", "The hold has expired, and its money is free again."),
  HoldNotOpen: problem(
    422,
    "hold-not-open",
    ({ state }) => `The hold has already been ${state.toLowerCase()}.`,
  ),
  CaptureExceedsHold: problem(
    422,
    "capture-exceeds-hold",
    ({ held }) => `The hold has ${held} minor units left.`,
  ),
  HoldBelowCaptured: problem(
    422,
    "hold-below-captured",
    ({ captured }) =>
      `The total must be above the ${captured} minor units that have been drawn. To end the hold, release it.`,
  ),
  WrongPayee: problem(422, "wrong-payee", ({ payee }) => `The hold must be paid to the account ${payee}.`),

  EmailRejected: problem(
    422,
    "email-rejected",
    ({ reason }) => `The email verifier refused this address${because(reason)}`,
  ),
  PaymentRejected: problem(
    422,
    "payment-rejected",
    ({ reason }) => `The payment verifier refused this payment${because(reason)}`,
  ),
};
