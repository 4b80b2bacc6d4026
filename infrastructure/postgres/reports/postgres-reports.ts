import { type BulkheadPolicy, bulkhead } from "cockatiel";
import type { PageQuery, Found } from "../../../application/queries/paging.js";
import type { ListPosition } from "../../../application/read-model/account-filter.js";
import type {
  Basis,
  ReportQuery,
  Flows,
  ReportSource,
  AccountFlows,
  Interval,
  CurrencyFlows,
} from "../../../application/reports/report-source.js";
import { type Attempt, unavailable } from "../../../application/runtime/unavailable.js";
import { map, left } from "../../../domain/either.js";
import { defaultDecimals } from "../../../domain/values/currency.js";
import { pagingByAge } from "../accounts/listing.js";
import { ACCOUNT_FIELDS } from "../accounts/postgres-write-model.js";
import { type Database, BY_INDEX } from "../connection/database.js";
import { attempt } from "../connection/errors.js";
import { SqlParameters, allOf } from "../connection/parameters.js";
import type { SessionSettings } from "../connection/session.js";
import { settledInstant } from "./settled-instant.js";

const TIMEOUT_MS = 110_000;
const MOST_WAITING = 50;

/** Parallel workers would take the processors that commands need. */
const ONE_CORE: SessionSettings = {
  statement_timeout: TIMEOUT_MS,
  max_parallel_workers_per_gather: 0,
  jit: "off",
  work_mem: "'64MB'",
};

const RECORDED = "coalesce(decided_at, occurred_at)";
const DATES: Record<Basis, string> = {
  recorded: RECORDED,
  effective: "coalesce(effective_at, decided_at, occurred_at)",
};

/** The parts of a report's statement. Totals and balances share them, so that the rows add up to the totals. */
function partsOf(
  { from, to, asOf, basis = "recorded", currency, ownerId, kind }: ReportQuery,
  parameters: SqlParameters,
): Record<"date" | "isInPeriod" | "flows" | "movements" | "accounts", string> {
  const date = DATES[basis];
  const isInPeriod = from === undefined ? "true" : `${date} >= ${parameters.time(from)}`;
  return {
    date,
    isInPeriod,
    flows: `coalesce(sum(movement) FILTER (WHERE NOT ${isInPeriod}), 0) AS opening,
            coalesce(sum(movement) FILTER (WHERE movement > 0 AND ${isInPeriod}), 0) AS "in",
            coalesce(-sum(movement) FILTER (WHERE movement < 0 AND ${isInPeriod}), 0) AS "out"`,
    movements: allOf([
      "account_id = id AND movement IS NOT NULL",
      `${RECORDED} < ${parameters.time(asOf)}`,
      to !== undefined && `${date} < ${parameters.time(to)}`,
    ]),
    accounts: allOf([
      currency && `currency = ${parameters.add(currency)}`,
      ownerId && `${ACCOUNT_FIELDS.ownerId} = ${parameters.add(ownerId)}`,
      kind && `${ACCOUNT_FIELDS.kind} = ${parameters.add(kind)}`,
    ]),
  };
}

/** The driver gives sums as text, and release 1 left `decimals` NULL. */
type Row<Of> = Omit<Of, keyof Flows | "decimals"> &
  Record<keyof Flows, string> & { readonly decimals: number | null };

const figuresOf = (row: Row<{ currency: string }>): Flows & { decimals: number } => ({
  opening: BigInt(row.opening),
  in: BigInt(row.in),
  out: BigInt(row.out),
  decimals: row.decimals ?? defaultDecimals(row.currency),
});

/** The row without a start, which has the opening balance, comes before its currency's intervals. */
function byCurrencyAndStart(a: CurrencyFlows, b: CurrencyFlows): number {
  if (a.currency !== b.currency) return a.currency < b.currency ? -1 : 1;
  return (a.start ?? -Infinity) - (b.start ?? -Infinity);
}

export class PostgresReports implements ReportSource {
  // One of each at a time, which leaves the pool to other reads. A page never waits for a scan of the whole journal.
  readonly #pages = bulkhead(1, MOST_WAITING);
  readonly #scans = bulkhead(1, MOST_WAITING);

  constructor(private readonly database: Database) {}

  settledInstant(): Attempt<number> {
    return attempt(settledInstant(this.database));
  }

  async balances(
    query: ReportQuery,
    { after, order, limit }: PageQuery<ListPosition>,
  ): Attempt<Found<AccountFlows>> {
    const parameters = new SqlParameters();
    const { flows, movements, accounts } = partsOf(query, parameters);
    const { byAge, beyond } = pagingByAge(after, order, parameters);
    const text = `
      SELECT id, created_at AS "createdAt", personal_data ->> 'externalId' AS "externalId", personal_data ->> 'name' AS name,
             currency, decimals, flows.*
      FROM (SELECT * FROM accounts WHERE ${allOf([accounts, beyond])} ${byAge} LIMIT ${limit + 1}) AS page,
           LATERAL (SELECT ${flows} FROM journal WHERE ${movements}) AS flows
      ${byAge}`;
    return map(await this.#run<Row<AccountFlows>>(this.#pages, BY_INDEX, text, parameters), (rows) => ({
      entries: rows.slice(0, limit).map((row) => ({ ...row, ...figuresOf(row) })),
      hasMore: rows.length > limit,
    }));
  }

  async totals(query: ReportQuery, interval: Interval | undefined): Attempt<CurrencyFlows[]> {
    const parameters = new SqlParameters();
    const { date, isInPeriod, flows, movements, accounts } = partsOf(query, parameters);
    const start = interval
      ? `CASE WHEN ${isInPeriod} THEN date_trunc('${interval}', ${date}) END`
      : "NULL::timestamptz";
    const text = `
      SELECT currency, ${start} AS start, max(decimals) AS decimals, ${flows}
      FROM accounts LEFT JOIN journal ON ${movements} WHERE ${accounts}
      GROUP BY 1, 2`;
    // Without statistics on the dates, the planner would sort a million rows in order to group them.
    const [queue, planner] =
      query.ownerId === undefined ? [this.#scans, { enable_sort: "off" }] : [this.#pages, BY_INDEX];
    return map(await this.#run<Row<CurrencyFlows>>(queue, planner, text, parameters), (rows) =>
      rows.map((row) => ({ ...row, ...figuresOf(row) })).sort(byCurrencyAndStart),
    );
  }

  async #run<Result extends object>(
    queue: BulkheadPolicy,
    planner: SessionSettings,
    text: string,
    { values }: SqlParameters,
  ): Attempt<Result[]> {
    if (queue.executionSlots === 0 && queue.queueSlots === 0)
      return left(unavailable("The report queue", "it is full"));
    return attempt(
      queue.execute(() =>
        this.database.transaction({ ...planner, ...ONE_CORE }, (transaction) =>
          transaction.query<Result>({ text, values, timeoutMs: TIMEOUT_MS }),
        ),
      ),
    );
  }
}
