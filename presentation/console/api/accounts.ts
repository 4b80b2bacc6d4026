import { type Query, queryString } from "../router.js";
import { request, type Answer, type Pages, pagesOf } from "./request.js";
import { array, boolean, nullable, number, object, string, type Of, strings, anything } from "./shape.js";

const personal = nullable(string);
const account = object({
  accountId: string,
  name: personal,
  externalId: personal,
  ownerId: personal,
  kind: string,
  decimals: number,
  email: personal,
  phone: personal,
  bio: personal,
  country: personal,
  city: personal,
  amount: number,
  currency: string,
  metadata: nullable(strings),
  held: number,
  overdraftLimit: number,
  available: number,
  status: string,
  state: string,
  erased: boolean,
  version: number,
  createdAt: string,
  updatedAt: string,
});

const accountPage = object({ accountsList: array(account), nextCursor: nullable(string) });
const hold = object({
  transactionId: string,
  balance: object({ amount: number }),
  state: string,
  capturedAmount: number,
  createdAt: string,
  expiresAt: nullable(string),
  description: nullable(string),
});
const change = object({ version: number, timestamp: string, eventType: string, actor: nullable(string) });

export type Account = Of<typeof account>;
export type Hold = Of<typeof hold>;
export type Change = Of<typeof change>;

export const accountPath = (id: string): string => `/accounts/${encodeURIComponent(id)}`;

export const getAccount = (id: string): Promise<Answer<Account>> => request("GET", accountPath(id), account);

export const listAccounts =
  (query: Query): Pages<Account> =>
  async (cursor) => {
    // No view shows the count, which takes longer the more accounts there are.
    const page = await request(
      "GET",
      `/accounts/all${queryString({ size: "25", countUpTo: "1", ...query, cursor })}`,
      accountPage,
    );
    return page.ok
      ? { ok: true, value: { items: page.value.accountsList, nextCursor: page.value.nextCursor } }
      : page;
  };

export const listHolds = (id: string): Pages<Hold> =>
  pagesOf(`${accountPath(id)}/holds`, { order: "desc", size: "10" }, hold);

export const listChanges = (id: string): Pages<Change> =>
  pagesOf(`${accountPath(id)}/changes`, { order: "desc" }, change);

export const getEvent = (id: string, version: number): Promise<Answer<{ items: unknown[] }>> =>
  request(
    "GET",
    `${accountPath(id)}/events?afterVersion=${version - 1}&size=1`,
    object({ items: array(anything) }),
  );

export const getBalance = (id: string, atMs: number): Promise<Answer<{ amount: number }>> =>
  request("GET", `${accountPath(id)}/balance?at=${new Date(atMs).toISOString()}`, object({ amount: number }));
