import type { FieldError, HttpFailure } from "../failures.js";
import { problem, type ProblemTypes } from "./problem-type.js";

const FIELDS_IN_DETAIL = 5;

const summary = (errors: readonly FieldError[]): string =>
  errors
    .slice(0, FIELDS_IN_DETAIL)
    .map(({ field, message }) => `${field} ${message}`)
    .join("; ") + (errors.length > FIELDS_IN_DETAIL ? "; and more." : ".");

/** What can be wrong with any request, or with the service. */
export const REQUEST_PROBLEMS: ProblemTypes<HttpFailure["kind"] | "Unavailable"> = {
  InvalidRequest: problem(400, "invalid-request", ({ errors }) => summary(errors), {
    errors: ({ errors }) => errors,
  }),
  NotFound: problem(404, "not-found", "There is no such route. See /docs."),
  MethodNotAllowed: problem(405, "method-not-allowed", ({ allowed }) => `Use ${allowed.join(" or ")}.`, {
    headers: ({ allowed }) => ({ Allow: allowed.join(", ") }),
  }),
  TooLarge: problem(
    413,
    "too-large",
    ({ limitBytes }) => `The body may have ${limitBytes} bytes at most, after decompression.`,
  ),
  UnsupportedMediaType: problem(415, "unsupported-media-type", ({ reason }) => reason),
  InternalError: problem(
    500,
    "internal-error",
    "Something went wrong on our side. The log has it under this answer's X-Request-Id.",
  ),
  Unavailable: problem(
    503,
    "unavailable",
    ({ dependency }) =>
      `${dependency} is not available. A command may or may not have taken effect: send it again with the same id.`,
    { headers: () => ({ "Retry-After": "1" }) },
  ),
};
