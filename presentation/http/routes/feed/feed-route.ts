import { z } from "zod";
import { EVENT_TYPES } from "../../../../application/events/schemas.js";
import { FEED_STARTS } from "../../../../application/feed/feed-store.js";
import { right, map } from "../../../../domain/either.js";
import { cursor, encodeCursor } from "../../input/cursor.js";
import { accountId, wholeNumber } from "../../input/fields.js";
import { route } from "../../routing/route.js";
import { historySize } from "../paging.js";
import { eventSchema } from "../statements/event-list.js";

export const eventType = z.enum(EVENT_TYPES).meta({ id: "EventType" });

const position = z.object({
  place: z.int().nonnegative(),
  token: z.guid(),
  before: z.object({ accountId, version: z.int().nonnegative() }).optional(),
});

export const feedRoute = route(
  {
    method: "get",
    path: "/api/v1/events",
    operationId: "readFeed",
    scope: "read",
    tag: "Feed",
    summary: "Read the events of all accounts",
    description:
      "Each event comes once, and each account's in version order with no gap. A cursor works on any instance, for ever.",
    query: z.strictObject({
      cursor: cursor(position),
      start: z.enum(FEED_STARTS).default("beginning").describe("Where to start when there is no cursor."),
      size: historySize,
      wait: wholeNumber(0, 30, "Seconds to wait for the first event.").default(0),
      eventType: z
        .preprocess(
          (given) => [given].flat().flatMap((each) => (typeof each === "string" ? each.split(",") : each)),
          z.array(eventType),
        )
        .optional()
        .describe("Only events of these types. A cursor does not remember them."),
    }),
    success: {
      status: 200,
      description: "The next events.",
      schema: z
        .object({
          items: z.array(eventSchema),
          nextCursor: z.string().describe("Never null. Store it together with what you did with the items."),
          hasMore: z
            .boolean()
            .describe("False once the reader has caught up. Until then a page may be short, or empty."),
        })
        .meta({ id: "FeedPage" }),
    },
    errors: ["EpochChanged"],
  },
  async ({ query }, { feed }, { abandoned }) => {
    const from = query.cursor ? right(query.cursor) : await feed.cursorAt(query.start);
    if (!from.ok) return from;
    const page = await feed.read(
      { cursor: from.value, limit: query.size, eventTypes: query.eventType ?? null },
      query.wait * 1_000,
      abandoned(),
    );
    // The events are passed on as the journal has them, unparsed.
    return map(page, ({ events, next, hasMore }) => ({
      encoded: Buffer.from(
        `{"items":[${events.map(({ payload }) => payload).join()}],"nextCursor":"${encodeCursor(next)}","hasMore":${String(hasMore)}}`,
      ),
    }));
  },
);
