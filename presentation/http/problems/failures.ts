import type { Unauthenticated } from "../../../application/access/caller.js";
import type * as Errors from "../../../application/commands/errors.js";
import type { EmailRejected, PaymentRejected } from "../../../application/commands/verifiers.js";
import type { CurrencyExists, TooManyUnits } from "../../../application/currencies/currencies.js";
import type { EpochChanged } from "../../../application/feed/feed-store.js";
import type { LedgerExists, LedgerNotFound, TooManyLedgers } from "../../../application/ledgers/registry.js";
import type { RebuildRunning } from "../../../application/rebuild/rebuild-service.js";
import type { Unavailable } from "../../../application/runtime/unavailable.js";
import type { SealNotFound } from "../../../application/seals/seal-queries.js";
import type {
  WebhookNotFound,
  TooManyWebhooks,
  UrlRefused,
} from "../../../application/webhooks/webhook-service.js";
import type { AccountError, AtPayee } from "../../../domain/account/errors.js";
import type { InvalidRequest } from "../../../domain/invalid-request.js";
import type { DateError, OneSidedMovement } from "../../../domain/ledger/rules.js";
import type { ConditionFailed } from "../../../domain/transfer/conditions.js";
import type { AtPosting } from "../../../domain/transfer/make-transfer.js";
import type {
  AlreadyReversed,
  EffectiveBeforeOriginal,
  ReversalExceedsTransfer,
} from "../../../domain/transfer/reversal.js";

export interface Forbidden {
  readonly kind: "Forbidden";
  readonly reason: string;
}

export const forbidden = (reason: string): Forbidden => ({ kind: "Forbidden", reason });

export interface RateLimited {
  readonly kind: "RateLimited";
  readonly perSecond: number;
}

/** What goes wrong before a request reaches the application. */
export type HttpFailure =
  | InvalidRequest
  | Unauthenticated
  | Forbidden
  | RateLimited
  | { readonly kind: "RequestTimeout" }
  | { readonly kind: "HeadersTooLarge" }
  | { readonly kind: "NotFound" }
  | { readonly kind: "MethodNotAllowed"; readonly allowed: readonly string[] }
  | { readonly kind: "NoEntityTag" }
  | { readonly kind: "TooLarge"; readonly limit: string }
  | { readonly kind: "UnsupportedMediaType"; readonly reason: string }
  | { readonly kind: "InternalError" };

/** What the application says no with. */
export type Refusal = (
  | AccountError
  | DateError
  | OneSidedMovement
  | EffectiveBeforeOriginal
  | AlreadyReversed
  | ReversalExceedsTransfer
  | ConditionFailed
  | CurrencyExists
  | TooManyUnits
  | Errors.ExternalIdTaken
  | Errors.AccountNotFound
  | Errors.HoldNotFound
  | Errors.TransferNotFound
  | Errors.EmailTaken
  | Errors.PhoneTaken
  | Errors.IdempotencyConflict
  | Errors.VersionMismatch
  | LedgerExists
  | LedgerNotFound
  | TooManyLedgers
  | RebuildRunning
  | EpochChanged
  | SealNotFound
  | WebhookNotFound
  | TooManyWebhooks
  | UrlRefused
  | EmailRejected
  | PaymentRejected
) &
  Partial<AtPosting & AtPayee>;

/** Everything that a caller can be told went wrong. */
export type Failure = HttpFailure | Refusal | Unavailable;

export type FailureKind = Failure["kind"];
