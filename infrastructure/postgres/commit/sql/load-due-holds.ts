import type { Hold } from "../../../../domain/account/hold.js";
import type { AccountId } from "../../../../domain/values/account-id.js";
import { isoTime, type Instant } from "../../../../domain/values/instant.js";
import { HOLD_COLUMNS, toHold, type HoldRow } from "../../history/ledger-rows.js";
import type { Transaction } from "../../connection/transaction.js";

/** The accounts that have holds due share these equally, so that none waits for another's. Each gets at least one. */
const EXPIRIES_PER_COMMIT = 200;

// The account is given as a range, which leaves the planner only the index that begins with it.
const dueAt = (time: string): string =>
  `FROM holds WHERE state = 'OPEN' AND expires_at IS NOT NULL AND account_id >= id AND (account_id, expires_at) <= (id, ${time})
   ORDER BY account_id, expires_at`;

const expiringAt = (time: string): string =>
  `SELECT id FROM unnest($1::uuid[]) AS holding (id), LATERAL (SELECT ${dueAt(time)} LIMIT 1) AS first`;

const NONE_DUE = `SELECT statement_timestamp() AS time WHERE NOT EXISTS (${expiringAt("statement_timestamp()")})`;

// One more than its share tells that an account is unfinished.
const LOAD = `
  WITH expiring AS (${expiringAt("$2")})
  SELECT ${HOLD_COLUMNS} FROM expiring,
    LATERAL (SELECT * ${dueAt("$2")} LIMIT (SELECT ceil(${EXPIRIES_PER_COMMIT}.0 / greatest(count(*), 1)) + 1 FROM expiring)) AS holds`;

export interface Expiries {
  readonly holds: Hold[];
  /** Accounts that may have more than one commit should record. Their commands wait for the next. */
  readonly unfinished: ReadonlySet<AccountId>;
}

/** The present time, if none of the accounts' holds is due by it. It needs no result, so it can follow the locks at once. */
export async function timeWithNoneDue(
  transaction: Transaction,
  ids: readonly AccountId[],
): Promise<Instant | undefined> {
  const [row] = await transaction.lookUp<{ time: Instant }>(ids, {
    name: "time with none due",
    text: NONE_DUE,
    values: [ids],
  });
  return row?.time;
}

/** A round trip of its own, unless `holding` is empty. */
export async function loadDueHolds(
  transaction: Transaction,
  holding: readonly AccountId[],
  clock: Instant,
): Promise<Expiries> {
  const holds = await transaction.lookUp<HoldRow>(holding, {
    name: "load due holds",
    text: LOAD,
    values: [holding, isoTime(clock)],
  });
  const counts = new Map<AccountId, number>();
  for (const { accountId } of holds) counts.set(accountId, (counts.get(accountId) ?? 0) + 1);
  const share = Math.ceil(EXPIRIES_PER_COMMIT / counts.size);
  return {
    holds: holds.map(toHold),
    unfinished: new Set([...counts].filter(([, count]) => count > share).map(([id]) => id)),
  };
}
