import type { Clock } from "../../../application/runtime/clock.js";
import type { AccountId } from "../../../domain/values/account-id.js";
import { BY_INDEX, type Database } from "../database.js";
import type { SessionSettings } from "../session.js";
import { Blockade } from "./blockade.js";
import { loadDueHolds } from "./due-holds.js";
import { eraseCopies } from "./erase.js";
import type { Job } from "./job.js";
import { loadRecords } from "./load-records.js";
import { lockAccounts } from "./lock-accounts.js";
import { writeStoredAnswers } from "./stored-answers.js";
import { Workspace } from "./workspace.js";
import { writeAccounts } from "./write-accounts.js";
import { writeEvents } from "./write-events.js";
import { writeLedger } from "./write-ledger.js";

/** Long enough for another instance's commit, and short enough not to be felt by neighbours. */
const LOCK_TIMEOUT_MS = 100;

/** The standing settings of the connection that commits. */
export const FOR_COMMITS: SessionSettings = { ...BY_INDEX, lock_timeout: LOCK_TIMEOUT_MS };

export interface Committed {
  /** Call these to answer the jobs that were decided. */
  readonly answers: (() => void)[];
  /** The jobs that were not, because an account is in `skipped` or has more expiries to record. */
  readonly blocked: Job[];
  readonly skipped: ReadonlyMap<AccountId, number>;
  readonly eventCount: number;
}

/** One transaction for all `jobs`, in two round trips: lock and read, then write and commit. Open holds add one. */
export const commitOnce = (
  database: Database,
  clock: Clock,
  jobs: readonly Job[],
  worthWaitingFor: (id: AccountId) => boolean,
): Promise<Committed> =>
  database.transaction({}, async (transaction) => {
    const needs = jobs.map((job) => job.needs);
    const ids = [...new Set(needs.flatMap(({ accounts }) => accounts))];
    const [{ accounts, skipped }, records] = await Promise.all([
      lockAccounts(
        transaction,
        ids.filter(worthWaitingFor),
        ids.filter((id) => !worthWaitingFor(id)),
      ),
      loadRecords(transaction, needs),
    ]);

    const now = clock();
    const due = await loadDueHolds(transaction, needs, accounts, now);

    const workspace = new Workspace({ ...records, accounts, holds: [...records.holds, ...due.holds] }, now);
    const blockade = new Blockade({ has: (id) => skipped.has(id) || due.unfinished.has(id) });
    const answers: (() => void)[] = [];
    const blocked: Job[] = [];
    for (const job of jobs) {
      job.catchUp(workspace);
      if (blockade.stops(job)) blocked.push(job);
      else answers.push(job.decide(workspace));
    }

    const { pending } = workspace;
    writeAccounts(transaction, [...pending.accounts.values()]);
    writeEvents(transaction, pending.changes);
    writeLedger(transaction, pending);
    writeStoredAnswers(transaction, pending.storedAnswers);
    eraseCopies(transaction, pending);
    return { answers, blocked, skipped, eventCount: pending.changes.length };
  });
