import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { ORDERS, type Period } from "../../../application/queries/paging.js";
import { type Either, right, left, done } from "../../../domain/either.js";
import { isoTime } from "../../../domain/values/instant.js";
import { type InvalidRequest, invalidRequest } from "../problems/failures.js";
import { time, metadata } from "./fields.js";

const MAX_METADATA_FILTERS = 10;
/** So that a request with its cursor, which repeats the filters, fits into a URL. */
const MAX_METADATA_BYTES = 2_500;
const METADATA_KEY = /^metadata\[(.*)\]$/s;

const DEFAULTS: Readonly<Record<string, string>> = { order: "asc", basis: "recorded" };

export const order = z.enum(ORDERS).optional().describe("The default is asc, oldest first.");

export const period = {
  from: time("up", "The start of the period.").optional(),
  to: time("up", "The end of the period, which is not part of it.").optional(),
};

export const metadataFilter = metadata
  .refine(
    (entries) =>
      Object.keys(entries).length <= MAX_METADATA_FILTERS &&
      Buffer.byteLength(JSON.stringify(entries)) <= MAX_METADATA_BYTES,
    `may be given for up to ${MAX_METADATA_FILTERS} keys, with ${MAX_METADATA_BYTES} bytes in all`,
  )
  .optional()
  .describe("As `metadata[KEY]=VALUE`, for one key or several. Each must match exactly.");

/** For a query with a `metadataFilter`: gathers its `metadata[KEY]` parameters into one object. */
export const gatheringMetadata = <T>(query: z.ZodType<T>): z.ZodType<T> =>
  z.preprocess((given) => {
    const all = Object.entries(given ?? {});
    const entries = all.flatMap(
      ([name, value]) =>
        METADATA_KEY.exec(name)
          ?.slice(1)
          .map((key) => [key, value] as const) ?? [],
    );
    return entries.length === 0
      ? given
      : {
          metadata: Object.fromEntries(entries),
          ...Object.fromEntries(all.filter(([name]) => !METADATA_KEY.test(name))),
        };
  }, query);

/** A later page needs only its cursor, which remembers the filters. A request may repeat them, and not change them. */
export function withRemembered<Filters extends Readonly<Record<string, unknown>>>(
  given: Filters,
  remembered: Filters | undefined,
): Either<InvalidRequest, Filters> {
  if (remembered === undefined) return right(given);
  const changed = Object.keys(given).find(
    (name) =>
      given[name] !== undefined && !isDeepStrictEqual(given[name], remembered[name] ?? DEFAULTS[name]),
  );
  return changed === undefined
    ? right(remembered)
    : left(invalidRequest(changed, "must be the one that the cursor was made for"));
}

/** Filters as a cursor holds them, for their own schemas to read again. */
export const toRemember = (filters: Period): object => ({
  ...filters,
  from: filters.from === undefined ? undefined : isoTime(filters.from),
  to: filters.to === undefined ? undefined : isoTime(filters.to),
});

export const runsForward = ({ from, to }: Period): Either<InvalidRequest, undefined> =>
  from !== undefined && to !== undefined && to < from
    ? left(invalidRequest("to", "must not be before from"))
    : done;
