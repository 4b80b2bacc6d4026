import { stringify } from "csv-stringify/sync";
import type { StatementPages } from "../../../../application/queries/history-queries.js";
import type { Found, MovementEvent } from "../../../../application/queries/history.js";
import { inMajorUnits } from "../../../../domain/values/currency.js";
import { toLine, type Line } from "./lines.js";
import { asText } from "./spreadsheet-text.js";

const LINES_PER_READ = 1_000;

type Cell = (line: Line, decimals: number) => string | number | undefined;

/** In the file's order. A new column goes last, and a caller's own text goes through `asText`. */
const COLUMNS = {
  version: (line) => line.version,
  timestamp: (line) => line.timestamp,
  transactionId: (line) => asText(line.transactionId),
  source: (line) => line.source,
  amount: (line) => line.amount,
  balanceAfter: (line) => line.balanceAfter,
  currency: (line) => asText(line.currency),
  decimalAmount: (line, decimals) => inMajorUnits(line.amount, decimals),
  decimalBalanceAfter: (line, decimals) => inMajorUnits(line.balanceAfter, decimals),
  postingIndex: (line) => line.postingIndex,
  counterpartyAccountId: (line) => line.counterpartyAccountId,
  eventId: (line) => line.eventId,
  description: (line) => asText(line.description ?? ""),
  effectiveAt: (line) => line.effectiveAt ?? undefined,
  metadata: (line) => (line.metadata ? asText(JSON.stringify(line.metadata)) : undefined),
} satisfies Record<keyof Line | "decimalAmount" | "decimalBalanceAfter", Cell>;

// A spreadsheet may split on a semicolon or a tab as well, and ends a row at a bare line feed.
const FORMAT = {
  columns: Object.keys(COLUMNS),
  record_delimiter: "windows",
  quoted_match: /[;\t\r\n]/,
} as const;

const toRow = (line: Line, decimals: number): ReturnType<Cell>[] =>
  Object.values<Cell>(COLUMNS).map((cell) => cell(line, decimals));

/** Reads a page only when the last has been taken, and holds no connection in between. */
export async function* statementCsv(statement: StatementPages, fromVersion: number): AsyncGenerator<string> {
  // Without the byte-order mark, Excel takes UTF-8 for the local code page.
  yield stringify([], { ...FORMAT, header: true, bom: true });
  for (let after: number | undefined = fromVersion; after !== undefined;) {
    const page = await statement.read(after, LINES_PER_READ);
    if (!page.ok) throw new Error(`${page.error.dependency} failed during a statement: ${page.error.cause}`);
    const { entries, hasMore }: Found<MovementEvent> = page.value;
    yield stringify(
      entries.map((event) => toRow(toLine(event), statement.decimals)),
      FORMAT,
    );
    after = hasMore ? entries.at(-1)?.version : undefined;
  }
}
