import type { ReadSet, Records } from "../../../../application/commands/account-repository.js";
import type { Database } from "../../connection/database.js";
import type { ServerGuard, ServerReading } from "../../failover/server-guard.js";
import type { Committed } from "../commit-once.js";
import type { Job } from "../scheduling/job.js";
import { loadRecords } from "../sql/load-records.js";
import { updateIfUnchanged } from "../sql/write-accounts.js";
import { writeRecords } from "../sql/write-records.js";
import { UnitOfWork } from "../unit-of-work/unit-of-work.js";
import type { Remembered } from "./remembered-accounts.js";

const NO_RECORDS = {
  movements: [],
  holds: [],
  transfers: [],
  owners: [],
  externalIds: [],
  idempotencyRecords: [],
};

const hasAny = (found: Records, { movement, transfers = [], requestKey }: ReadSet): boolean =>
  (movement !== undefined && found.movement(movement) !== undefined) ||
  transfers.some((id) => found.transfer(id) !== undefined) ||
  (requestKey !== undefined && found.idempotencyRecord(requestKey) !== undefined);

/**
 * One transaction for all `jobs`, in one round trip. They are decided as if the accounts were as remembered and
 * their ids were new. The transaction then checks both, and fails as a whole if a success rested on a wrong guess.
 */
export async function commitOptimistically(
  database: Database,
  guard: ServerGuard,
  jobs: readonly Job[],
  remembered: readonly Remembered[],
  expected: ServerReading,
): Promise<Committed> {
  const unitOfWork = new UnitOfWork(
    { ...NO_RECORDS, accounts: remembered.map(({ state }) => state) },
    expected.now,
  );
  const verdicts = jobs.map((job) => ({ job, ...job.decide(unitOfWork) }));
  const refused = verdicts.filter(({ isRefusal }) => isRefusal).map(({ job }) => job);
  const { pending } = unitOfWork;
  // One that was only read is written too, since that is what locks and checks it.
  const accounts = remembered.map(({ state, xmin }) => ({
    state: pending.accounts.get(state.id)?.after ?? state,
    xmin,
  }));

  // Nothing is awaited inside, so that the commit shares the round trip.
  const { reads, lastEvent } = await database.transaction({}, (transaction) => {
    const reads = Promise.all([
      updateIfUnchanged(transaction, accounts),
      guard.confirm(transaction, expected),
      // A success writes its ids, and so meets their unique indexes. A refusal writes none, and must look.
      loadRecords(
        transaction,
        refused.map(({ readSet }) => readSet),
      ),
    ]);
    // The commit reports any failure of theirs.
    reads.catch(() => undefined);
    return Promise.resolve({ reads, lastEvent: writeRecords(transaction, pending, expected.now) });
  });
  const [xid, server, records] = await reads;

  // These are owed a replay or a conflict in place of their refusal, so their place in line no longer matters.
  const found = new UnitOfWork({ ...records, accounts: [] }, expected.now);
  const repeats = new Set(refused.filter(({ readSet }) => hasAny(found, readSet)));
  return {
    answers: verdicts.filter(({ job }) => !repeats.has(job)).map(({ answer }) => answer),
    blocked: [...repeats],
    skipped: new Map(),
    written: accounts.map(({ state }) => state),
    xid,
    eventCount: pending.changes.length,
    lastEvent,
    server,
  };
}
