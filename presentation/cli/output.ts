import type { Unavailable } from "../../application/runtime/unavailable.js";
import type { Either } from "../../domain/either.js";

/** What a command has to say. */
export interface Report {
  /** Printed with --json. */
  readonly data: unknown;
  /** Printed otherwise. */
  readonly lines: readonly string[];
  /** A failure or a finding: the exit code is 1. */
  readonly failed?: boolean;
}

export const EXIT = { ok: 0, failure: 1, usage: 2 } as const;

/** The caller's mistake, in its arguments or settings. */
export class UsageError extends Error {}

export function print(report: Report, json: boolean): void {
  const text = json ? JSON.stringify(report.data) : report.lines.join("\n");
  if (text !== "") process.stdout.write(`${text}\n`);
  if (report.failed === true) process.exitCode = EXIT.failure;
}

/** A command has nothing to wait for: an outage ends it, with the cause. */
export function orFail<A>(result: Either<Unavailable, A>): A {
  if (result.ok) return result.value;
  throw new Error(`${result.error.dependency} is not available: ${result.error.cause}`);
}
