import type { ByActor, MovementEvent, RecordedMovement } from "../../../application/queries/history.js";
import type { Found } from "../../../application/queries/paging.js";
import type { Attempt } from "../../../application/runtime/unavailable.js";
import { map } from "../../../domain/either.js";
import { attempt } from "../connection/errors.js";

/** Enough for the longest page of entries without metadata. */
const PAGE_BYTES = 2 * 1024 * 1024;

/** A compressed value counts as a large one, since its size would take unpacking. */
export const sizeOf = (column: string): string =>
  `CASE WHEN pg_column_compression(${column}) IS NULL THEN coalesce(pg_column_size(${column}), 0) ELSE 65536 END`;

/** Numbers `rows` by the bytes that the `large` columns have before each. */
export function withBytesBefore(rows: string, large: readonly string[], ordering: string): string {
  const size = `(${[0, ...large.map(sizeOf)].join(" + ")})`;
  return `(SELECT *, sum(${size}) OVER (${ordering}) - ${size} AS bytes_before, count(*) OVER () AS found FROM (${rows}) AS candidates)`;
}

export interface PageSql {
  readonly select: string;
  /** A query without an order or a limit. */
  readonly rows: string;
  readonly large: readonly string[];
  readonly ordering: string;
  readonly limit: number;
}

/** Selects a page of at most `limit` rows, and fewer if they are large. Its rows are for `toFound`. */
export const pageSql = ({ select, rows, large, ordering, limit }: PageSql): string => `
  SELECT ${select}, found FROM ${withBytesBefore(`${rows} ${ordering} LIMIT ${limit + 1}`, large, ordering)} AS page
  WHERE bytes_before < ${PAGE_BYTES} ${ordering} LIMIT ${limit}`;

export type Counted<Row> = Row & { readonly found: number };

export const toFound = async <Row, Entry>(
  page: Promise<Counted<Row>[]>,
  toEntry: (row: Omit<Counted<Row>, "found">) => Entry,
): Attempt<Found<Entry>> =>
  map(await attempt(page), (rows) => ({
    entries: rows.map(({ found: _, ...row }) => toEntry(row)),
    hasMore: (rows[0]?.found ?? 0) > rows.length,
  }));

export interface MovementRow extends ByActor {
  readonly payload: MovementEvent;
}

export const toMovement = ({ payload, actor }: MovementRow): RecordedMovement => ({ ...payload, actor });
