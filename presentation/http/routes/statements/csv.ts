import { stringify } from "csv-stringify/sync";
import type { StatementPages } from "../../../../application/queries/history-queries.js";
import { inMajorUnits } from "../../../../domain/values/currency.js";
import { toLine, type Line } from "./lines.js";
import { asText } from "./spreadsheet-text.js";

const LINES_PER_READ = 1_000;

type Cell = (line: Line) => string | number | undefined;

/** In the file's order. A new column goes last, and a caller's own text goes through `asText`. */
const COLUMNS = {
  version: (line) => line.version,
  timestamp: (line) => line.timestamp,
  transactionId: (line) => asText(line.transactionId),
  source: (line) => line.source,
  amount: (line) => line.amount,
  balanceAfter: (line) => line.balanceAfter,
  currency: (line) => line.currency,
  decimalAmount: (line) => inMajorUnits(line.amount, line.currency),
  decimalBalanceAfter: (line) => inMajorUnits(line.balanceAfter, line.currency),
  postingIndex: (line) => line.postingIndex,
  counterpartyAccountId: (line) => line.counterpartyAccountId,
  eventId: (line) => line.eventId,
} satisfies Record<keyof Line | "decimalAmount" | "decimalBalanceAfter", Cell>;

// A spreadsheet may split on a semicolon or a tab as well, and ends a row at a bare line feed.
const FORMAT = {
  columns: Object.keys(COLUMNS),
  record_delimiter: "windows",
  quoted_match: /[;\t\r\n]/,
} as const;

const toRow = (line: Line): ReturnType<Cell>[] => Object.values<Cell>(COLUMNS).map((cell) => cell(line));

/** Reads a page only when the last has been taken, and holds no connection in between. */
export async function* statementCsv(statement: StatementPages, fromVersion: number): AsyncGenerator<string> {
  // Without the byte-order mark, Excel takes UTF-8 for the local code page.
  yield stringify([], { ...FORMAT, header: true, bom: true });
  for (let after: number | undefined = fromVersion; after !== undefined;) {
    const page = await statement(after, LINES_PER_READ);
    if (!page.ok) throw new Error(`${page.error.dependency} failed during a statement: ${page.error.cause}`);
    yield stringify(page.value.map(toLine).map(toRow), FORMAT);
    after = page.value[LINES_PER_READ - 1]?.version;
  }
}
