import type { Query } from "../router.js";
import { accountPath } from "./accounts.js";
import { type Pages, pagesOf, type Answer, request } from "./request.js";
import { nullable, string, strings, number, optional, object, array, type Of } from "./shape.js";

const details = { description: nullable(string), metadata: nullable(strings), effectiveAt: nullable(string) };
const lineFields = {
  version: number,
  timestamp: string,
  transactionId: string,
  source: string,
  amount: number,
  balanceAfter: number,
  currency: string,
  counterpartyAccountId: optional(string),
  actor: nullable(string),
  ...details,
};
const line = object(lineFields);
const movement = object({ ...lineFields, accountId: string });
const posting = object({
  from: string,
  to: string,
  amount: number,
  currency: string,
  hold: nullable(string),
  reversedAmount: number,
});
const transfer = object({
  transactionId: string,
  postings: array(posting),
  reverses: nullable(string),
  reversedBy: nullable(string),
  createdAt: string,
  ...details,
});
const currencies = object({ items: array(object({ code: string, decimals: number })) });

export type Line = Of<typeof line>;
export type Movement = Of<typeof movement>;
export type Posting = Of<typeof posting>;
export type Transfer = Of<typeof transfer>;

export const listLines = (id: string, query: Query): Pages<Line> =>
  pagesOf(`${accountPath(id)}/transactions`, query, line);

export const findMovements = (transactionId: string): Pages<Movement> =>
  pagesOf("/movements", { transactionId, order: "desc" }, movement);

export const listTransfers = (query: Query): Pages<Transfer> =>
  pagesOf("/transfers", { order: "desc", ...query }, transfer);

export const getTransfer = (id: string): Promise<Answer<Transfer>> =>
  request("GET", `/transfers/${encodeURIComponent(id)}`, transfer);

export const listCurrencies = (): Promise<Answer<Of<typeof currencies>>> =>
  request("GET", "/currencies", currencies);
