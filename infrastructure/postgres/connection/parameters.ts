import type { Order } from "../../../application/queries/paging.js";
import { isoTime } from "../../../domain/values/instant.js";

/** Collects the values of a statement that is put together from parts, so that none is ever written into its text. */
export class SqlParameters {
  readonly values: unknown[] = [];

  /** Gives the value's placeholder. */
  add(value: unknown): string {
    return `$${this.values.push(value)}`;
  }

  time(epochMs: number): string {
    return `${this.add(isoTime(epochMs))}::timestamptz`;
  }
}

export const allOf = (conditions: readonly (string | false | undefined)[]): string =>
  conditions.filter(Boolean).join(" AND ") || "true";

export const orderBy = (columns: readonly string[], order: Order): string =>
  `ORDER BY ${columns.map((column) => `${column} ${order}`).join(", ")}`;

/** The rows that come after the one with these values. */
export const comingAfter = (columns: readonly string[], order: Order, values: readonly string[]): string =>
  `(${columns.join(", ")}) ${order === "asc" ? ">" : "<"} (${values.join(", ")})`;
