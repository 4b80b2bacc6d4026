import { UnitOfWork } from "../../../application/commands/repository/unit-of-work.js";
import type { ServerState } from "../../../application/epochs/epoch-store.js";
import type { EventReference } from "../../../application/publishing/journal-lookup.js";
import type { AccountId } from "../../../domain/values/account-id.js";
import { holdPlacement } from "../citus/worker-transaction.js";
import { BY_INDEX } from "../connection/database.js";
import type { Transaction } from "../connection/transaction.js";
import type { ServerGuard } from "../failover/server-guard.js";
import type { SessionSettings } from "../connection/session.js";
import { markAt } from "../time/clock-marks.js";
import { BlockedJobs } from "./scheduling/blocked-jobs.js";
import { loadDueHolds, timeWithNoneDue } from "./sql/load-due-holds.js";
import { accountsOf, type Job } from "./scheduling/job.js";
import { loadRecords } from "./sql/load-records.js";
import { lockAccounts } from "./sql/lock-accounts.js";
import { writeRecords } from "./sql/write-records.js";

/** Long enough for another instance's commit, and short enough not to be felt by neighbours. */
const LOCK_TIMEOUT_MS = 100;

/** The settings of the connection that commits. */
export const FOR_COMMITS: SessionSettings = { ...BY_INDEX, lock_timeout: LOCK_TIMEOUT_MS };

/**
 * A transaction that writes no WAL does not wait for a synchronous standby. Yet a replay may rest on a
 * commit whose own wait was cancelled, so it must wait too. This lock blocks nobody.
 */
const WRITE_SOME_WAL = "SELECT FROM deployment FOR KEY SHARE";

export interface Decided {
  /** Once the transaction has committed, call these to answer the jobs that were decided. */
  readonly answers: (() => void)[];
  /** The jobs that were not, because an account is in `skipped` or `expiring`. */
  readonly blocked: Job[];
  readonly skipped: ReadonlyMap<AccountId, number>;
  /** The accounts that have more expiries to record. */
  readonly expiring: ReadonlySet<AccountId>;
  readonly hadHolds: boolean;
  readonly eventCount: number;
  readonly lastEvent: EventReference | undefined;
  readonly server: ServerState;
}

/** What earlier commits have learnt. It saves waiting, and decides nothing. */
export interface Hints {
  readonly worthWaitingFor: (id: AccountId) => boolean;
  readonly expectHolds: boolean;
}

/** Locks and reads in one round trip, or in two if holds are due. Then it decides, and sends the writes. */
export async function decideGroup(
  transaction: Transaction,
  guard: ServerGuard,
  jobs: readonly Job[],
  { worthWaitingFor, expectHolds }: Hints,
): Promise<Decided> {
  holdPlacement(transaction);
  const readSets = jobs.map((job) => job.readSet);
  const ids = accountsOf(jobs);
  const [{ accounts, skipped }, server, records, noneDueAt] = await Promise.all([
    lockAccounts(
      transaction,
      ids.filter(worthWaitingFor),
      ids.filter((id) => !worthWaitingFor(id)),
    ),
    // After the locks, because it also reads the clock.
    guard.require(transaction, "commit"),
    loadRecords(transaction, readSets),
    expectHolds ? timeWithNoneDue(transaction, ids) : undefined,
  ]);

  const { now } = server;
  const holding = accounts.filter(({ held }) => held > 0).map(({ id }) => id);
  const mayBeDue = noneDueAt === undefined || noneDueAt < now.clock;
  const due = await loadDueHolds(transaction, mayBeDue ? holding : [], now.clock);

  const unitOfWork = new UnitOfWork({ ...records, accounts, dueHolds: due.holds, now });
  const blockedJobs = new BlockedJobs({ has: (id) => skipped.has(id) || due.unfinished.has(id) });
  const answers: (() => void)[] = [];
  const blocked: Job[] = [];
  for (const job of jobs) {
    job.catchUp(unitOfWork);
    if (blockedJobs.blocks(job)) blocked.push(job);
    else answers.push(job.decide(unitOfWork));
  }

  const lastEvent = writeRecords(transaction, unitOfWork);
  if (lastEvent && now.time !== server.latestMark) transaction.send(markAt(now.time));
  // Locking an account writes to the WAL, so only a commit that locked none has to add a record.
  if (accounts.length === 0 && lastEvent === undefined && answers.length > 0)
    transaction.send({ text: WRITE_SOME_WAL });
  return {
    answers,
    blocked,
    skipped,
    expiring: due.unfinished,
    hadHolds: holding.length > 0,
    eventCount: unitOfWork.changes.length,
    lastEvent,
    server,
  };
}
