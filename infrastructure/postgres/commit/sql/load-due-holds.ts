import type { Hold } from "../../../../domain/account/hold.js";
import type { AccountState } from "../../../../domain/account/state.js";
import type { AccountId } from "../../../../domain/values/account-id.js";
import { isoTime, type Instant } from "../../../../domain/values/instant.js";
import { HOLD_COLUMNS } from "../../history/ledger-rows.js";
import type { Transaction } from "../../connection/transaction.js";

const EXPIRIES_PER_COMMIT = 500;

export interface Expiries {
  readonly holds: Hold[];
  /** Accounts that may have more than one commit should record. Their commands wait for the next. */
  readonly unfinished: ReadonlySet<AccountId>;
}

/** A round trip of its own, which only a commit that has an account with open holds pays for. */
export async function loadDueHolds(
  transaction: Transaction,
  idsInOrder: readonly AccountId[],
  accounts: readonly AccountState[],
  now: Instant,
): Promise<Expiries> {
  const withHolds = new Set(accounts.filter(({ held }) => held > 0).map(({ id }) => id));
  if (withHolds.size === 0) return { holds: [], unfinished: new Set() };

  // In the commands' order, so that the first of them always gets nearer to its turn.
  const holding = idsInOrder.filter((id) => withHolds.has(id));
  const holds = await transaction.query<Hold>({
    text: `SELECT ${HOLD_COLUMNS} FROM unnest($1::uuid[]) AS holding (id), LATERAL (
             SELECT * FROM holds WHERE account_id = holding.id AND state = 'OPEN' AND expires_at <= $2
             ORDER BY expires_at LIMIT $3) AS holds
           LIMIT $3`,
    values: [holding, isoTime(now), EXPIRIES_PER_COMMIT],
  });
  const stoppedAt = holds[EXPIRIES_PER_COMMIT - 1]?.accountId;
  return { holds, unfinished: new Set(stoppedAt && holding.slice(holding.indexOf(stoppedAt))) };
}
