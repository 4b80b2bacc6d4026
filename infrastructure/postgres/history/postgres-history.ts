import type { EntryId } from "../../../application/commands/account-repository.js";
import type { DueHolds } from "../../../application/commands/hold-sweeper.js";
import type { PublishedEvent } from "../../../application/events/schemas.js";
import type {
  BalanceAtVersion,
  Found,
  History,
  MovementEvent,
  Slice,
} from "../../../application/queries/history.js";
import type { Attempt } from "../../../application/runtime/unavailable.js";
import type { Hold } from "../../../domain/account/hold.js";
import { map } from "../../../domain/either.js";
import type { Transfer } from "../../../domain/transfer/transfer.js";
import type { AccountId } from "../../../domain/values/account-id.js";
import { isoTime } from "../../../domain/values/instant.js";
import type { HoldState } from "../../../domain/values/status.js";
import type { Database } from "../connection/database.js";
import { PUBLISHED } from "./published-payload.js";
import { attempt } from "../connection/errors.js";
import type { SqlQuery } from "../connection/transaction.js";
import { HOLD_COLUMNS, toTransfer, TRANSFERS_BY_ID, type TransferRow } from "./ledger-rows.js";

/** No account is older, and PostgreSQL does not read the year 0. */
const EARLIEST_MS = 0;

const EVENT_BYTES_AT_ONCE = 512 * 1024;
/** Enough for the longest page of entries without metadata. */
const PAGE_BYTES = 2 * 1024 * 1024;

/** Numbers `rows` by the bytes before each. A compressed value counts as a large one, since its size would take unpacking. */
function withBytesBefore(rows: string, column: string, order: string): string {
  const size = `CASE WHEN pg_column_compression(${column}) IS NULL THEN coalesce(pg_column_size(${column}), 0) ELSE 65536 END`;
  return `(SELECT *, sum(${size}) OVER (ORDER BY ${order}) - ${size} AS bytes_before, count(*) OVER () AS found FROM (${rows}) AS candidates)`;
}

export class PostgresHistory implements History, DueHolds {
  constructor(private readonly database: Database) {}

  async balanceAt(accountId: string, epochMs: number): Attempt<BalanceAtVersion> {
    const rows = this.database.query<BalanceAtVersion>({
      text: `SELECT version, amount_after AS amount FROM journal
             WHERE account_id = $1 AND version = (SELECT version_at($1, $2))`,
      values: [accountId, isoTime(Math.max(epochMs, EARLIEST_MS))],
    });
    return map(await attempt(rows), ([balance]) => balance ?? { version: 0, amount: 0 });
  }

  async events({ accountId, afterVersion, limit }: Slice): Attempt<PublishedEvent[]> {
    const events = "SELECT * FROM journal WHERE account_id = $1 AND version > $2 ORDER BY version LIMIT $3";
    const rows = this.database.walk<{ payload: PublishedEvent }>({
      text: `SELECT (${PUBLISHED})::json AS payload FROM ${withBytesBefore(events, "payload", "version")} AS journal
             WHERE bytes_before < ${EVENT_BYTES_AT_ONCE} ORDER BY version`,
      values: [accountId, afterVersion, limit],
    });
    return map(await attempt(rows), (all) => all.map(({ payload }) => payload));
  }

  movements({ accountId, afterVersion, limit }: Slice, lastVersion: number): Attempt<Found<MovementEvent>> {
    const movements = `SELECT version, payload FROM journal
                       WHERE account_id = $1 AND version > $2 AND version <= $4 AND movement IS NOT NULL ORDER BY version LIMIT $3 + 1`;
    const query = {
      text: `SELECT payload, found FROM ${withBytesBefore(movements, "payload", "version")} AS page
             WHERE bytes_before < ${PAGE_BYTES} ORDER BY version LIMIT $3`,
      values: [accountId, afterVersion, limit, lastVersion],
    };
    return this.#page(query, ({ payload }: { payload: MovementEvent }) => payload);
  }

  holds({ accountId, afterVersion, limit }: Slice, state: HoldState | undefined): Attempt<Found<Hold>> {
    const holds = `SELECT * FROM holds WHERE account_id = $1 AND placed_version > $2 AND ($4::text IS NULL OR state = $4)
                   ORDER BY placed_version LIMIT $3 + 1`;
    const query = {
      text: `SELECT ${HOLD_COLUMNS}, found FROM ${withBytesBefore(holds, "details", "placed_version")} AS page
             WHERE bytes_before < ${PAGE_BYTES} ORDER BY placed_version LIMIT $3`,
      values: [accountId, afterVersion, limit, state],
    };
    return this.#page(query, (hold: Hold) => hold);
  }

  async hold({ accountId, transactionId }: EntryId): Attempt<Hold | undefined> {
    const rows = this.database.query<Hold>({
      text: `SELECT ${HOLD_COLUMNS} FROM holds WHERE account_id = $1 AND transaction_id = $2`,
      values: [accountId, transactionId],
    });
    return map(await attempt(rows), ([hold]) => hold);
  }

  async transfer(transactionId: string): Attempt<Transfer | undefined> {
    const rows = this.database.query<TransferRow>({ text: TRANSFERS_BY_ID, values: [[transactionId]] });
    return map(await attempt(rows), ([row]) => row && toTransfer(row));
  }

  async accountsOf(limit: number): Attempt<AccountId[]> {
    const rows = this.database.query<{ id: AccountId }>({
      text: "SELECT account_id AS id FROM holds WHERE state = 'OPEN' AND expires_at <= now() ORDER BY expires_at LIMIT $1",
      values: [limit],
    });
    return map(await attempt(rows), (all) => all.map(({ id }) => id));
  }

  async #page<Row extends object, Entry>(
    query: SqlQuery,
    toEntry: (row: Row) => Entry,
  ): Attempt<Found<Entry>> {
    return map(await attempt(this.database.walk<Row & { found: number }>(query)), (rows) => ({
      entries: rows.map(toEntry),
      hasMore: (rows[0]?.found ?? 0) > rows.length,
    }));
  }
}
