import type { components } from "./schema.js";

export type Problem = components["schemas"]["Problem"];

/** Every try ended without a verdict, so a command may or may not have taken effect. */
export class NoAnswerError extends Error {
  override readonly name = "NoAnswerError";

  /** To find out, send the command again with its `transactionId`, or else with `idempotencyKey`. */
  constructor(
    readonly idempotencyKey: string | null,
    cause: unknown,
  ) {
    super("accountd gave no answer, so a command may or may not have taken effect", { cause });
  }
}

/** Thrown by lists and the feed, which have no other way to give a refusal. */
export class RefusedError extends Error {
  override readonly name = "RefusedError";
  readonly code: string;

  constructor(readonly problem: Problem) {
    super(problem.detail);
    this.code = problem.code;
  }
}

export function orThrow<Data>({
  data,
  error,
  response,
}: {
  data?: Data;
  error?: Problem;
  response: Response;
}): Data {
  if (data !== undefined) return data;
  throw error?.code === undefined
    ? new Error(`${response.url} answered ${response.status}, and not as accountd does`)
    : new RefusedError(error);
}
