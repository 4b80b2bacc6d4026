import { z } from "zod";
import { bind, eitherAsync, map } from "../../../../domain/either.js";
import { Instant } from "../../../../domain/values/instant.js";
import { STATUSES } from "../../../../domain/values/status.js";
import { ExternalId } from "../../../../domain/values/text.js";
import { etagOf, versionList } from "../../routing/etags.js";
import { invalidRequest } from "../../problems/failures.js";
import { cursor, encodeCursor } from "../../input/cursor.js";
import { accountId, pageSize, parsedBy, text, wholeNumber } from "../../input/fields.js";
import { route } from "../../routing/route.js";
import { ACCOUNT, accountParams, ACCOUNTS, email } from "./bodies.js";
import { accountSchema, ETAG, int64, toAccountBody } from "./responses.js";

const getAccount = route(
  {
    method: "get",
    path: ACCOUNT,
    operationId: "getAccount",
    scope: "read",
    tag: "Accounts",
    summary: "Get an account",
    description: "From the write model, so it shows every command that has been answered.",
    params: accountParams,
    headers: z.object({
      "if-none-match": versionList.optional().describe("An ETag that the caller already has."),
    }),
    success: {
      status: 200,
      description: "The account.",
      schema: accountSchema,
      headers: ETAG,
      notModified: true,
    },
    errors: ["AccountNotFound"],
  },
  async ({ params, headers }, { accounts }) =>
    map(await accounts.byId(params.id), (view) => {
      const etag = { ETag: etagOf(view.version) };
      return headers["if-none-match"]?.includes(view.version)
        ? { status: 304, headers: etag }
        : { body: toAccountBody(view), headers: etag };
    }),
);

export const findByExternalId = route(
  {
    method: "get",
    path: `${ACCOUNTS}/external/{externalId}`,
    operationId: "findAccountByExternalId",
    scope: "read",
    tag: "Accounts",
    summary: "Find an account by the caller's own id",
    description: "From the write model, so it shows every command that has been answered.",
    params: z.object({ externalId: text(ExternalId, { examples: ["savings-1815"] }) }),
    success: { status: 200, description: "The account.", schema: accountSchema, headers: ETAG },
    errors: ["AccountNotFound"],
  },
  async ({ params }, { accounts }) =>
    map(await accounts.byExternalId(params.externalId), (view) => ({
      body: toAccountBody(view),
      headers: { ETag: etagOf(view.version) },
    })),
);

const findByEmail = route(
  {
    method: "get",
    path: `${ACCOUNTS}/email/{email}`,
    operationId: "findAccountByEmail",
    scope: "read",
    tag: "Accounts",
    summary: "Find an account by email",
    description:
      "From the read model, which follows the write model by tens of milliseconds, and under full load by a few hundred.",
    params: z.object({ email }),
    query: z.strictObject({
      minVersion: wholeNumber(
        0,
        Number.MAX_SAFE_INTEGER,
        "A version from a command's answer. The write model answers if the read model is behind it.",
      ).optional(),
    }),
    success: { status: 200, description: "The account.", schema: accountSchema },
    errors: ["AccountNotFound"],
  },
  async ({ params, query: { minVersion } }, { accounts }) => {
    const found =
      minVersion === undefined
        ? accounts.byEmail(params.email)
        : accounts.byEmailAtLeast(params.email, minVersion);
    return map(await found, (view) => ({ body: toAccountBody(view) }));
  },
);

// The cursor carries the count, because counting takes longer the more accounts there are.
const listCursor = z.object({
  after: z.object({ createdAt: parsedBy(z.number(), Instant.parse), id: accountId }),
  page: z.int32().positive(),
  totalCount: z.int().nonnegative(),
  status: z.enum(STATUSES).optional(),
});

const listAccounts = route(
  {
    method: "get",
    path: `${ACCOUNTS}/all`,
    operationId: "listAccounts",
    scope: "read",
    tag: "Accounts",
    summary: "List accounts, oldest first",
    description:
      "From the read model. A page reached by cursor is as quick as the first, however far in it is.",
    query: z.strictObject({
      page: wholeNumber(0, 1_000_000_000, "Counted from 0. Not together with a cursor.").optional(),
      size: pageSize,
      cursor: cursor(listCursor),
      status: z.enum(STATUSES).optional(),
    }),
    success: {
      status: 200,
      description: "One page.",
      schema: z
        .object({
          page: z.int(),
          size: z.int(),
          totalCount: int64.describe(
            "With a cursor, the count as it was on the page that the walk began with.",
          ),
          accountsList: z.array(accountSchema),
          nextCursor: z.string().nullable().describe("Null on the last page."),
        })
        .meta({ id: "AccountPage" }),
    },
    errors: [],
  },
  ({ query }, { accounts }) =>
    eitherAsync(async function* () {
      const { cursor, size, status = cursor?.status } = query;
      if (cursor && query.page !== undefined)
        yield invalidRequest("page", "cannot be given together with a cursor");
      if (cursor && status !== cursor.status)
        yield invalidRequest("status", "must be the one that the cursor was made for");

      const page = cursor?.page ?? query.page ?? 0;
      const views = yield* bind(
        await accounts.list({
          status,
          after: cursor?.after,
          skip: cursor ? 0 : page * size,
          limit: size + 1,
        }),
      );
      const totalCount = cursor?.totalCount ?? (yield* bind(await accounts.count(status)));
      const last = views.length > size ? views[size - 1] : undefined;
      const nextCursor = last
        ? encodeCursor({
            after: { createdAt: last.createdAt, id: last.id },
            page: page + 1,
            totalCount,
            status,
          })
        : null;
      return {
        body: { page, size, totalCount, accountsList: views.slice(0, size).map(toAccountBody), nextCursor },
      };
    }),
);

export const queryRoutes = [listAccounts, findByEmail, getAccount];
