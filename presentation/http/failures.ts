import type { CommandError } from "../../application/commands/command-service.js";
import type { AccountNotFound, EmailTaken, PhoneTaken } from "../../application/commands/errors.js";
import type { EmailRejected, PaymentRejected } from "../../application/commands/verifiers.js";
import type { DepositError, WithdrawError } from "../../domain/account/errors.js";

export interface FieldError {
  /** A dotted path into the body, or the name of a parameter or header. */
  readonly field: string;
  readonly message: string;
}

export interface InvalidRequest {
  readonly kind: "InvalidRequest";
  readonly errors: readonly FieldError[];
}

export const invalidRequest = (field: string, message: string): InvalidRequest => ({
  kind: "InvalidRequest",
  errors: [{ field, message }],
});

/** What goes wrong before a request reaches the application. */
export type HttpFailure =
  | InvalidRequest
  | { readonly kind: "NotFound" }
  | { readonly kind: "MethodNotAllowed"; readonly allowed: readonly string[] }
  | { readonly kind: "TooLarge"; readonly limitBytes: number }
  | { readonly kind: "UnsupportedMediaType"; readonly reason: string }
  | { readonly kind: "InternalError" };

/** Everything that a caller can be told went wrong. */
export type Failure =
  | HttpFailure
  | CommandError
  | AccountNotFound
  | EmailTaken
  | PhoneTaken
  | EmailRejected
  | PaymentRejected
  | DepositError
  | WithdrawError;

export type FailureKind = Failure["kind"];
