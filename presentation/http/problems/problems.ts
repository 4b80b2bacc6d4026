import { z } from "zod";
import { MAX_MINOR_UNITS } from "../../domain/values/money.js";
import type { Failure, FailureKind, FieldError } from "./failures.js";
import type { Reply } from "./reply.js";

type FailureOf = { [F in Failure as F["kind"]]: F };

interface ProblemType<F> {
  readonly status: number;
  readonly code: string;
  readonly title: string;
  readonly detail: (failure: F) => string;
  readonly errors?: (failure: F) => readonly FieldError[];
  readonly headers?: (failure: F) => Record<string, string>;
}

const problem = <F>(
  status: number,
  code: string,
  title: string,
  detail: string | ((failure: F) => string),
  extras: Pick<ProblemType<F>, "errors" | "headers"> = {},
): ProblemType<F> => ({
  status,
  code,
  title,
  detail: typeof detail === "string" ? () => detail : detail,
  ...extras,
});

const because = (reason: string | undefined): string => (reason === undefined ? "." : `: ${reason}`);

/** The one mapping from failures to HTTP. A failure without an entry does not compile. */
export const PROBLEMS: { readonly [K in FailureKind]: ProblemType<FailureOf[K]> } = {
  InvalidRequest: problem(
    400,
    "invalid-request",
    "Invalid request",
    ({ errors }) =>
      errors
        .slice(0, 5)
        .map(({ field, message }) => `${field} ${message}`)
        .join("; ") + (errors.length > 5 ? "; and more." : "."),
    { errors: ({ errors }) => errors },
  ),
  NotFound: problem(404, "not-found", "Not found", "There is no such route. See /docs."),
  AccountNotFound: problem(404, "account-not-found", "Account not found", ({ accountId }) =>
    accountId === undefined ? "No account has this email." : `There is no account ${accountId}.`,
  ),
  MethodNotAllowed: problem(
    405,
    "method-not-allowed",
    "Method not allowed",
    ({ allowed }) => `Use ${allowed.join(" or ")}.`,
    { headers: ({ allowed }) => ({ Allow: allowed.join(", ") }) },
  ),
  EmailTaken: problem(409, "email-taken", "Email taken", "Another account has this email."),
  PhoneTaken: problem(409, "phone-taken", "Phone taken", "Another account has this phone number."),
  VersionMismatch: problem(
    412,
    "version-mismatch",
    "Version mismatch",
    ({ current }) => `The account is at version ${current}, which If-Match does not name.`,
  ),
  TooLarge: problem(
    413,
    "too-large",
    "Body too large",
    ({ limitBytes }) => `The body may have ${limitBytes} bytes at most, after decompression.`,
  ),
  UnsupportedMediaType: problem(
    415,
    "unsupported-media-type",
    "Unsupported media type",
    ({ reason }) => reason,
  ),
  CurrencyMismatch: problem(
    422,
    "currency-mismatch",
    "Currency mismatch",
    ({ expected, given }) => `The account holds ${expected}, not ${given}.`,
  ),
  InsufficientFunds: problem(
    422,
    "insufficient-funds",
    "Insufficient funds",
    ({ available, requested }) => `This needs ${requested} minor units, and ${available} are available.`,
  ),
  BalanceOverflow: problem(
    422,
    "balance-overflow",
    "Balance overflow",
    `The amount and the overdraft limit together may be ${MAX_MINOR_UNITS} at most.`,
  ),
  IdempotencyConflict: problem(
    422,
    "idempotency-conflict",
    "Idempotency conflict",
    ({ of }) => `This ${of} has already been used for a different request.`,
  ),
  EmailRejected: problem(
    422,
    "email-rejected",
    "Email rejected",
    ({ reason }) => `The email verifier refused this address${because(reason)}`,
  ),
  PaymentRejected: problem(
    422,
    "payment-rejected",
    "Payment rejected",
    ({ reason }) => `The payment verifier refused this payment${because(reason)}`,
  ),
  InternalError: problem(
    500,
    "internal-error",
    "Internal error",
    "Something went wrong on our side. The log has it under this answer's X-Request-Id.",
  ),
  Unavailable: problem(
    503,
    "unavailable",
    "Service unavailable",
    ({ dependency }) =>
      `${dependency} is not available. A command may or may not have taken effect: send it again with the same id.`,
    { headers: () => ({ "Retry-After": "1" }) },
  ),
};

export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    code: z.string().describe("What to branch on. It never changes."),
    message: z.string().describe("The same as detail."),
    timestamp: z.iso.datetime(),
    errors: z
      .array(z.object({ field: z.string(), message: z.string() }))
      .readonly()
      .optional()
      .describe("Each field at fault."),
  })
  .meta({ id: "Problem", description: "RFC 9457 problem details." });

export type Problem = z.infer<typeof problemSchema>;

export const problemTypeUri = (code: string): string => `urn:accountd:problem:${code}`;

export const toProblem = (failure: Failure): Reply<Problem> => describe(failure.kind, failure);

function describe<K extends FailureKind>(kind: K, failure: FailureOf[K]): Reply<Problem> {
  const { status, code, title, ...type } = PROBLEMS[kind];
  const detail = type.detail(failure);
  const timestamp = new Date().toISOString();
  return {
    status,
    headers: { "Content-Type": "application/problem+json", ...type.headers?.(failure) },
    body: {
      type: problemTypeUri(code),
      title,
      status,
      detail,
      code,
      message: detail,
      timestamp,
      errors: type.errors?.(failure),
    },
  };
}
