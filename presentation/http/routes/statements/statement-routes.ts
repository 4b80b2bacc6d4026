import Negotiator from "negotiator";
import { z } from "zod";
import { publishedEvent } from "../../../../application/events/schemas.js";
import { left, map, right } from "../../../../domain/either.js";
import { ACCOUNT, accountParams } from "../accounts/bodies.js";
import { int64 } from "../accounts/responses.js";
import { invalidRequest } from "../../problems/failures.js";
import { time, wholeNumber } from "../../input/fields.js";
import { byVersion, historySize, pageSchema, positionIn, toPage } from "../paging.js";
import { route } from "../../routing/route.js";
import { statementCsv } from "./csv.js";
import { eventListJson } from "./event-list.js";
import { lineSchema, toLine } from "./lines.js";

const reading = {
  method: "get",
  scope: "read",
  tag: "Statements",
  params: accountParams,
  errors: ["AccountNotFound"],
} as const;

const wantsCsv = (accept: unknown): boolean =>
  typeof accept === "string" &&
  new Negotiator({ headers: { accept } })
    .mediaType(["application/json", "text/csv", "text/csv; charset=utf-8"])
    ?.startsWith("text/csv") === true;

const transactions = route(
  {
    ...reading,
    path: `${ACCOUNT}/transactions`,
    operationId: "listTransactions",
    summary: "Get a statement, oldest first",
    description: "With `Accept: text/csv` the whole period is sent as one file, whatever `size` is.",
    query: z.strictObject({
      from: time("up", "The start of the period.").optional(),
      to: time("up", "The end of the period, which is not part of it.").optional(),
      ...byVersion,
    }),
    success: {
      status: 200,
      description: "One page.",
      schema: pageSchema("Statement", lineSchema),
      alsoAs: "text/csv",
    },
  },
  async ({ params, query }, { history }, { headers }) => {
    const position = positionIn(`${params.id}/transactions`, query.cursor);
    if (!position.ok) return position;
    const { after } = position.value;
    const { size, from = position.value.from, to = position.value.to } = query;
    if (from !== undefined && to !== undefined && to < from)
      return left(invalidRequest("to", "must not be before from"));
    const statement = await history.statement(params.id, { from, to });
    if (!statement.ok) return statement;

    if (wantsCsv(headers.accept)) {
      return right({
        stream: statementCsv(statement.value, after),
        headers: {
          "Content-Type": "text/csv; charset=utf-8",
          "Content-Disposition": `attachment; filename="statement-${params.id}.csv"`,
          Vary: "Accept",
        },
      });
    }
    return map(await statement.value.read(after, size), (events) => ({
      body: toPage(events, ({ version }) => ({ ...position.value, from, to, after: version }), toLine),
      headers: { Vary: "Accept" },
    }));
  },
);

const balance = route(
  {
    ...reading,
    path: `${ACCOUNT}/balance`,
    operationId: "getBalance",
    summary: "Get the balance at an instant",
    query: z.strictObject({
      at: time("down", "Changes at this very instant count. The default is now.").optional(),
    }),
    success: {
      status: 200,
      description: "Before the account was opened, amount and version are 0.",
      schema: z.object({ amount: int64, currency: z.string(), version: int64 }).meta({ id: "Balance" }),
    },
  },
  async ({ params, query }, { history }) =>
    map(await history.balance(params.id, query.at), (body) => ({ body })),
);

const events = route(
  {
    ...reading,
    path: `${ACCOUNT}/events`,
    operationId: "listEvents",
    summary: "Get an account's events, as they were published",
    description: "For a subscriber that has found a gap. Fewer than `size` means that there are no more.",
    query: z.strictObject({
      afterVersion: wholeNumber(0, Number.MAX_SAFE_INTEGER, "The last version that the caller has.").default(
        0,
      ),
      size: historySize,
    }),
    success: {
      status: 200,
      description: "The next events, in order.",
      schema: z.object({ items: z.array(publishedEvent.meta({ id: "Event" })) }).meta({ id: "EventList" }),
    },
  },
  async ({ params, query }, { history }) =>
    map(await history.events(params.id, query.afterVersion, query.size), (first) =>
      first.next === undefined
        ? { body: { items: first.events } }
        : { stream: eventListJson(first), headers: { "Content-Type": "application/json; charset=utf-8" } },
    ),
);

export const statementRoutes = [transactions, balance, events];
