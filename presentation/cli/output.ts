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
