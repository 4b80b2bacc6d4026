import { z } from "zod";
import type { Found } from "../../../application/queries/history.js";
import { left, right, type Either } from "../../../domain/either.js";
import { Instant } from "../../../domain/values/instant.js";
import { HOLD_STATES } from "../../../domain/values/status.js";
import { invalidRequest, type InvalidRequest } from "../problems/failures.js";
import { cursor, encodeCursor } from "../input/cursor.js";
import { parsedBy, wholeNumber } from "../input/fields.js";

export const historySize = wholeNumber(1, 1_000, "How many to return. The default is 100.").default(100);

const instant = parsedBy(z.number(), Instant.parse);

/** A cursor carries its list and filters. Those of release 1 have only `after`. */
const position = z.object({
  after: z.int().nonnegative(),
  list: z.string().optional(),
  from: instant.optional(),
  to: instant.optional(),
  state: z.enum(HOLD_STATES).optional(),
});

export type Position = z.infer<typeof position>;

/** The query of a list that is ordered by an account's versions. */
export const byVersion = { cursor: cursor(position), size: historySize };

/** Where a request takes up `list`, which names an account and one of its lists. */
export const positionIn = (list: string, given: Position | undefined): Either<InvalidRequest, Position> =>
  (given?.list ?? list) === list
    ? right({ after: 0, ...given, list })
    : left(invalidRequest("cursor", "was made for another account or another list"));

export interface Page<Item> {
  readonly items: Item[];
  readonly nextCursor: string | null;
}

export const pageSchema = <Item>(id: string, item: z.ZodType<Item>): z.ZodType<Page<Item>> =>
  z
    .object({ items: z.array(item), nextCursor: z.string().nullable().describe("Null on the last page.") })
    .meta({ id });

export function toPage<Entry, Item>(
  { entries, hasMore }: Found<Entry>,
  positionAfter: (entry: Entry) => Position,
  present: (entry: Entry) => Item,
): Page<Item> {
  const last = hasMore ? entries.at(-1) : undefined;
  return {
    items: entries.map(present),
    nextCursor: last === undefined ? null : encodeCursor(positionAfter(last)),
  };
}
