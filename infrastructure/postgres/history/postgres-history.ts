import type { EntryId } from "../../../application/commands/account-repository.js";
import type { DueHolds } from "../../../application/commands/hold-sweeper.js";
import type { PublishedEvent } from "../../../application/events/schemas.js";
import type {
  History,
  MovementEvent,
  Slice,
  BalanceAtVersion,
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
import { HOLD_COLUMNS, TRANSFERS_BY_ID } from "./ledger-rows.js";

/** No account is older, and PostgreSQL does not read the year 0. */
const EARLIEST_MS = 0;

const EVENT_BYTES_AT_ONCE = 512 * 1024;
/** The true size of a compressed payload would take unpacking it, so it counts as a large one. */
const SIZE = "CASE WHEN pg_column_compression(payload) IS NULL THEN pg_column_size(payload) ELSE 65536 END";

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

  events({ accountId, afterVersion, limit }: Slice): Attempt<PublishedEvent[]> {
    return this.#payloads({
      text: `SELECT (${PUBLISHED})::json AS payload
             FROM (SELECT *, sum(${SIZE}) OVER (ORDER BY version) - ${SIZE} AS bytes_before FROM journal
                   WHERE account_id = $1 AND version > $2 ORDER BY version LIMIT $3) AS journal
             WHERE bytes_before < ${EVENT_BYTES_AT_ONCE} ORDER BY version`,
      values: [accountId, afterVersion, limit],
    });
  }

  movements({ accountId, afterVersion, limit }: Slice, lastVersion: number): Attempt<MovementEvent[]> {
    return this.#payloads({
      text: `SELECT payload FROM journal
             WHERE account_id = $1 AND version > $2 AND version <= $4 AND movement IS NOT NULL
             ORDER BY version LIMIT $3`,
      values: [accountId, afterVersion, limit, lastVersion],
    });
  }

  holds({ accountId, afterVersion, limit }: Slice, state: HoldState | undefined): Attempt<Hold[]> {
    return attempt(
      this.database.walk({
        text: `SELECT ${HOLD_COLUMNS} FROM holds
               WHERE account_id = $1 AND placed_version > $2 AND ($4::text IS NULL OR state = $4)
               ORDER BY placed_version LIMIT $3`,
        values: [accountId, afterVersion, limit, state],
      }),
    );
  }

  async hold({ accountId, transactionId }: EntryId): Attempt<Hold | undefined> {
    const rows = this.database.query<Hold>({
      text: `SELECT ${HOLD_COLUMNS} FROM holds WHERE account_id = $1 AND transaction_id = $2`,
      values: [accountId, transactionId],
    });
    return map(await attempt(rows), ([hold]) => hold);
  }

  async transfer(transactionId: string): Attempt<Transfer | undefined> {
    const rows = this.database.query<Transfer>({ text: TRANSFERS_BY_ID, values: [[transactionId]] });
    return map(await attempt(rows), ([transfer]) => transfer);
  }

  async accountsOf(limit: number): Attempt<AccountId[]> {
    const rows = this.database.query<{ id: AccountId }>({
      text: "SELECT account_id AS id FROM holds WHERE state = 'OPEN' AND expires_at <= now() ORDER BY expires_at LIMIT $1",
      values: [limit],
    });
    return map(await attempt(rows), (all) => all.map(({ id }) => id));
  }

  async #payloads<Event>(query: SqlQuery): Attempt<Event[]> {
    return map(await attempt(this.database.walk<{ payload: Event }>(query)), (rows) =>
      rows.map(({ payload }) => payload),
    );
  }
}
