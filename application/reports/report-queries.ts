import { map, right } from "../../domain/either.js";
import type { PageQuery, Found } from "../queries/paging.js";
import type { ListPosition } from "../read-model/account-filter.js";
import type { AccountView } from "../read-model/account-view.js";
import type { Attempt } from "../runtime/unavailable.js";
import {
  type Flows,
  type AccountFlows,
  type ReportSource,
  type ReportFilter,
  type Interval,
  type CurrencyFlows,
  closingOf,
} from "./report-source.js";

export interface Totals extends Flows, Pick<AccountView, "currency" | "decimals"> {
  /** Each day or month that has a movement, if those were asked for. */
  readonly intervals: (Flows & { readonly start: number })[];
}

/** The balances of a period as they stood at one instant. They are read a page at a time. */
export interface BalancePages {
  readonly asOf: number;
  read(page: PageQuery<ListPosition>): Attempt<Found<AccountFlows>>;
}

/** What an accountant signs, from the journal. */
export class ReportQueries {
  constructor(private readonly source: ReportSource) {}

  /** `asOf` is that of an earlier page of the same report. */
  async balances(filter: ReportFilter, asOf: number | undefined): Attempt<BalancePages> {
    return map(asOf === undefined ? await this.source.settledInstant() : right(asOf), (settled) => ({
      asOf: settled,
      read: (page) => this.source.balances({ ...filter, asOf: settled }, page),
    }));
  }

  async totals(filter: ReportFilter, interval: Interval | undefined): Attempt<Totals[]> {
    const asOf = await this.source.settledInstant();
    return asOf.ok
      ? map(await this.source.totals({ ...filter, asOf: asOf.value }, interval), byCurrency)
      : asOf;
  }
}

function byCurrency(parts: readonly CurrencyFlows[]): Totals[] {
  const totals = new Map<string, Totals>();
  for (const { currency, decimals, start, ...flows } of parts) {
    const before = totals.get(currency) ?? {
      currency,
      decimals,
      opening: 0n,
      in: 0n,
      out: 0n,
      intervals: [],
    };
    if (start !== null) before.intervals.push({ ...flows, start, opening: closingOf(before) });
    totals.set(currency, {
      ...before,
      opening: before.opening + flows.opening,
      in: before.in + flows.in,
      out: before.out + flows.out,
    });
  }
  return [...totals.values()];
}
