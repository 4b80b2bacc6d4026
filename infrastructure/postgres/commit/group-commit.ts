import { setImmediate as nextTurn } from "node:timers/promises";
import type {
  AccountRepository,
  Load,
  TransactionalCommand,
} from "../../../application/commands/repository/account-repository.js";
import { pause } from "../../../application/runtime/pause.js";
import type { Attempt } from "../../../application/runtime/unavailable.js";
import type { AccountId } from "../../../domain/values/account-id.js";
import type { Database } from "../connection/database.js";
import {
  postgresFailure,
  LOCK_TIMEOUT,
  PostgresOutage,
  sqlState,
  UNIQUE_VIOLATION,
} from "../connection/errors.js";
import type { Transaction } from "../connection/transaction.js";
import type { ServerGuard } from "../failover/server-guard.js";
import { decideGroup, type Decided } from "./decide-group.js";
import { commandQuotas, JobQueue, type CommandQuotas } from "./scheduling/job-queue.js";
import { accountsOf, toJob, type Job } from "./scheduling/job.js";
import { RECHECK_MS, LockedAccounts } from "./scheduling/locked-accounts.js";
import { AdmissionQueue } from "./scheduling/admission-queue.js";

const MAX_ATTEMPTS = 3;
const PATIENCE_IN_OUTAGE_MS = 1_000;

export interface CommitReport {
  readonly commands: number;
  readonly events: number;
  readonly seconds: number;
}

interface Leeway {
  /** For accounts that are locked elsewhere. */
  readonly mayWait: boolean;
  /** By the commands that arrive while the group waits for a connection, which is long where ledgers share them. */
  readonly mayGrow: boolean;
}

/** Commands that arrive while a commit is in flight share the next one. A lone one waits for no timer. */
export class GroupCommit implements AccountRepository {
  readonly #queue: JobQueue;
  readonly #admissionQueue: AdmissionQueue;
  readonly #locked = new LockedAccounts();
  #expiring: ReadonlySet<AccountId> = new Set();
  #hadHolds = false;
  #draining: Promise<void> | undefined;
  #resting: AbortController | undefined;

  constructor(
    private readonly database: Database,
    private readonly guard: ServerGuard,
    private readonly onCommit: (report: CommitReport) => void,
    quotas: CommandQuotas = commandQuotas(),
  ) {
    this.#queue = new JobQueue(quotas.started.share());
    this.#admissionQueue = new AdmissionQueue(quotas.waiting.share());
  }

  transact<E, A>(work: TransactionalCommand<E, A>): Attempt<A, E> {
    return new Promise((resolve, reject) => {
      this.#queue.add(toJob(work, resolve, reject));
      this.#wake();
    });
  }

  roomFor(load: Load): Attempt<undefined> {
    const admitted = this.#admissionQueue.wait(load);
    this.#wake();
    return admitted;
  }

  get queueDepth(): number {
    return this.#queue.length + this.#admissionQueue.commands;
  }

  /** Resolves once every command has its answer. */
  async idle(): Promise<void> {
    await this.#draining;
  }

  #wake(): void {
    this.#resting?.abort();
    this.#draining ??= this.#drain();
  }

  async #drain(): Promise<void> {
    // The requests that are already in this turn of the event loop get to join.
    await nextTurn();
    while (this.queueDepth > 0) {
      const group = this.#takeGroup();
      if (group.length > 0) {
        await this.#commit(group, 1, { mayWait: true, mayGrow: true });
      } else if (this.#admissionQueue.commands > 0) {
        this.#admissionQueue.admitSome();
        await nextTurn();
      } else {
        this.#resting = new AbortController();
        await pause(RECHECK_MS, this.#resting.signal);
        this.#resting = undefined;
      }
    }
    this.#draining = undefined;
  }

  #takeGroup(): Job[] {
    const group = this.#queue.take(this.#locked.justSeen(), this.#expiring);
    // A turn later, so that they are made ready while PostgreSQL works on this commit.
    if (group.length > 0 && this.#admissionQueue.countDownToTurn(this.#queue.commitsBehind))
      setImmediate(() => this.#admissionQueue.admitSome());
    return group;
  }

  /**
   * If others are waiting by the time that `group` is decided, their transaction follows on the same connection, and
   * its locks and reads go out with the first one's writes. PostgreSQL still runs the two one after the other.
   */
  async #commit(group: Job[], attempt: number, { mayWait, mayGrow }: Leeway): Promise<void> {
    let [jobs, following]: [Job[], Job[]] = [group, []];
    const leftBehind = this.#queue.length;
    let startedMs = performance.now();
    const decide = (transaction: Transaction, some: Job[]): Promise<Decided> =>
      decideGroup(transaction, this.guard, some, {
        worthWaitingFor: (id) => mayWait && !this.#locked.has(id),
        expectHolds: this.#hadHolds,
      });

    const work = async (transaction: Transaction): Promise<Decided> => {
      if (mayGrow && leftBehind === 0 && this.#queue.length > 0) {
        this.#queue.putBack(jobs);
        jobs = this.#queue.take(this.#locked.justSeen(), this.#expiring);
      }
      const first = await decide(transaction, jobs);
      // Nobody may overtake a job that has to wait or to be decided again.
      const isPlain = mayWait && first.blocked.length === 0 && first.expiring.size === 0;
      if (isPlain && transaction.mayChain) following = this.#takeGroup();
      if (following.length === 0) return first;

      const committed = transaction.commitAndChain();
      const second = decide(transaction, following);
      second.catch(() => undefined);
      await committed;
      this.#finish(jobs, first, startedMs, true);
      [jobs, following, startedMs] = [following, [], performance.now()];
      return second;
    };

    let last: Decided;
    try {
      last = await this.guard.retrying(() => this.database.transaction({}, work));
    } catch (error) {
      this.#queue.putBack(following);
      return this.#recover(jobs, attempt, mayWait, error);
    }
    this.#finish(jobs, last, startedMs, false);
  }

  #finish(jobs: readonly Job[], committed: Decided, startedMs: number, isFollowed: boolean): void {
    const { answers, blocked, skipped, expiring, hadHolds, eventCount, lastEvent, server } = committed;
    if (lastEvent) this.guard.remember("commit", server, [lastEvent]);
    this.#locked.update(() => accountsOf(jobs), skipped);
    this.#expiring = expiring;
    this.#hadHolds = hadHolds;
    this.#queue.putBack(blocked);
    const answerAll = (): void => answers.forEach((answer) => answer());
    // The next commit's statements go out first, so that PostgreSQL works while the answers are sent.
    if (isFollowed || this.#queue.length > 0) setImmediate(answerAll);
    else answerAll();
    this.onCommit({
      commands: answers.length,
      events: eventCount,
      seconds: (performance.now() - startedMs) / 1_000,
    });
  }

  /** Nothing was written, or nobody can tell. Every decision is void, since each may rest on another. */
  async #recover(jobs: Job[], attempt: number, mayWait: boolean, error: unknown): Promise<void> {
    const state = sqlState(error);
    // A unique violation means that another instance has just taken an email or a key. Deciding
    // again sees its row, and answers with a refusal or a replay.
    const lostRace = state === UNIQUE_VIOLATION || state === LOCK_TIMEOUT;
    // Without waiting for accounts, a timeout means that a frozen instance holds one job's email or key.
    const oneIsStuck = state === LOCK_TIMEOUT && !mayWait && jobs.length > 1;
    if (lostRace && !oneIsStuck && attempt < MAX_ATTEMPTS)
      return this.#commit(jobs, attempt + 1, { mayWait: false, mayGrow: false });

    if (error instanceof PostgresOutage && !lostRace) {
      const reason = postgresFailure(error);
      for (const job of jobs) job.refuse(reason);
      this.#queue.refuseOlderThan(PATIENCE_IN_OUTAGE_MS, reason);
      this.#admissionQueue.refuseAll(reason);
    } else if (jobs.length > 1) {
      // One job is at fault. Halving finds it, and the others go through.
      const half = jobs.length >> 1;
      this.#queue.putBack(jobs.slice(half));
      await this.#commit(jobs.slice(0, half), 1, { mayWait: !oneIsStuck, mayGrow: false });
    } else if (lostRace) {
      jobs[0]?.refuse(postgresFailure(error));
    } else {
      jobs[0]?.fail(error);
    }
  }
}
