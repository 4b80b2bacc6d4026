import type { Instant } from "../../domain/values/instant.js";

export const ORDERS = ["asc", "desc"] as const;

/** Oldest first, or newest first. */
export type Order = (typeof ORDERS)[number];

export interface PageQuery<Position> {
  /** The last entry of the page before. */
  readonly after: Position | undefined;
  readonly order: Order;
  readonly limit: number;
}

/** Fewer than the limit are found where the entries are large, though never none. */
export interface Found<Entry> {
  readonly entries: Entry[];
  readonly hasMore: boolean;
}

/** From `from` on, and before `to`, so that adjoining periods share no line. */
export interface Period {
  readonly from?: Instant | undefined;
  readonly to?: Instant | undefined;
}
