import { type Query, queryString } from "../router.js";
import { type Pages, pagesOf, type Answer, request } from "./request.js";
import { string, object, nullable, number, optional, array, type Of } from "./shape.js";

const figures = { opening: string, in: string, out: string, closing: string };
const balanceRow = object({
  accountId: string,
  externalId: nullable(string),
  name: nullable(string),
  currency: string,
  decimals: number,
  ...figures,
});
const totals = object({
  currency: string,
  decimals: number,
  ...figures,
  intervals: optional(array(object({ start: string, ...figures }))),
});

export type Figures = Record<keyof typeof figures, string>;
export type BalanceRow = Of<typeof balanceRow>;
export type Totals = Of<typeof totals>;

export const listBalances = (query: Query): Pages<BalanceRow> =>
  pagesOf("/reports/balances", query, balanceRow);

export const getTotals = (query: Query): Promise<Answer<{ items: Totals[] }>> =>
  request("GET", `/reports/totals${queryString(query)}`, object({ items: array(totals) }));
