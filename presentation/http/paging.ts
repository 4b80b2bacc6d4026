import { z } from "zod";
import { cursor, encodeCursor } from "./input/cursor.js";
import { wholeNumber } from "./input/fields.js";

export const historySize = wholeNumber(1, 1_000, "How many to return. The default is 100.").default(100);

/** The query of a list that is ordered by an account's versions. */
export const byVersion = { cursor: cursor(z.object({ after: z.int().nonnegative() })), size: historySize };

export interface Page<Item> {
  readonly items: Item[];
  readonly nextCursor: string | null;
}

export const pageSchema = <Item>(id: string, item: z.ZodType<Item>): z.ZodType<Page<Item>> =>
  z
    .object({ items: z.array(item), nextCursor: z.string().nullable().describe("Null on the last page.") })
    .meta({ id });

/** `found` was asked for with one more than `size`, which tells whether another page follows. */
export function toPage<Found, Item>(
  found: readonly Found[],
  size: number,
  versionOf: (found: Found) => number,
  present: (found: Found) => Item,
): Page<Item> {
  const last = found.length > size ? found[size - 1] : undefined;
  return {
    items: found.slice(0, size).map(present),
    nextCursor: last === undefined ? null : encodeCursor({ after: versionOf(last) }),
  };
}
