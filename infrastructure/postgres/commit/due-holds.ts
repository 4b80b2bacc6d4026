import type { Needs } from "../../../application/commands/account-repository.js";
import type { Hold } from "../../../domain/account/hold.js";
import type { AccountState } from "../../../domain/account/state.js";
import type { AccountId } from "../../../domain/values/account-id.js";
import { isoTime, later, type Instant } from "../../../domain/values/instant.js";
import { HOLD_COLUMNS } from "../history/ledger-rows.js";
import type { Transaction } from "../transaction.js";

const EXPIRIES_PER_COMMIT = 2_000;

export interface Expiries {
  readonly holds: Hold[];
  /** Accounts that may have more than one commit should record. Their commands wait for the next. */
  readonly unfinished: ReadonlySet<AccountId>;
}

/** A round trip of its own, which only a commit that has an account with open holds pays for. */
export async function loadDueHolds(
  transaction: Transaction,
  needs: readonly Needs[],
  accounts: readonly AccountState[],
  clock: Instant,
): Promise<Expiries> {
  if (accounts.every(({ held }) => held === 0)) return { holds: [], unfinished: new Set() };

  const horizons = latestTimes(needs, accounts, clock);
  for (const { id, held } of accounts) if (held === 0) horizons.delete(id);
  // In the commands' order, so that the first of them always gets nearer to its turn.
  const holding = [...horizons.keys()];
  const holds = await transaction.query<Hold>({
    text: `SELECT ${HOLD_COLUMNS} FROM unnest($1::uuid[], $2::timestamptz[]) AS holding (id, horizon), LATERAL (
             SELECT * FROM holds WHERE account_id = holding.id AND state = 'OPEN' AND expires_at <= horizon
             ORDER BY expires_at LIMIT $3) AS holds
           LIMIT $3`,
    values: [holding, [...horizons.values()].map(isoTime), EXPIRIES_PER_COMMIT],
  });
  const stoppedAt = holds[EXPIRIES_PER_COMMIT - 1]?.accountId;
  return { holds, unfinished: new Set(stoppedAt && holding.slice(holding.indexOf(stoppedAt))) };
}

/** The latest time that a command of this commit can have on each account. A transfer hands a time on. */
function latestTimes(
  needs: readonly Needs[],
  accounts: readonly AccountState[],
  clock: Instant,
): Map<AccountId, Instant> {
  const stored = new Map(accounts.map(({ id, updatedAt }) => [id, updatedAt]));
  const times = new Map<AccountId, Instant>();
  for (const need of needs) {
    const time = need.accounts.reduce(
      (latest, id) => later(latest, times.get(id) ?? stored.get(id) ?? clock),
      clock,
    );
    for (const id of need.accounts) if (stored.has(id)) times.set(id, time);
  }
  return times;
}
