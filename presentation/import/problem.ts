/** What is wrong with one place in a file. */
export interface RowProblem {
  readonly line: number;
  readonly column: string | null;
  /** The API's error code if a rule refused the row, and otherwise `invalid-row`. */
  readonly code: string;
  readonly message: string;
}

export const badCell = (line: number, column: string | null, message: string): RowProblem => ({
  line,
  column,
  code: "invalid-row",
  message,
});

/** A fault after which the rest of the file cannot be read. */
export class UnreadableFile extends Error {}

export const describeProblem = ({ line, column, code, message }: RowProblem): string =>
  `line ${line}${column === null ? "" : `, ${column}`}: ${message}${code === "invalid-row" ? "" : ` (${code})`}`;
