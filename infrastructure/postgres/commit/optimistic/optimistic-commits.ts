import type { Database } from "../../connection/database.js";
import { PostgresOutage } from "../../connection/errors.js";
import type { ServerGuard } from "../../failover/server-guard.js";
import type { Committed } from "../commit-once.js";
import { accountsOf, type Job } from "../scheduling/job.js";
import { BackOff } from "./back-off.js";
import { commitOptimistically } from "./commit-optimistically.js";
import { RememberedAccounts } from "./remembered-accounts.js";

/** Chooses the groups that are worth committing without reading their accounts first. */
export class OptimisticCommits {
  readonly #accounts = new RememberedAccounts();
  readonly #backOff = new BackOff();

  constructor(
    private readonly database: Database,
    private readonly guard: ServerGuard,
    private readonly onGuess: (wasRight: boolean) => void,
  ) {}

  /** Undefined if nothing was written, and the jobs must be decided under locks. */
  async attempt(jobs: readonly Job[]): Promise<Committed | undefined> {
    if (!jobs.every(({ readSet }) => readSet.movesMoneyOnly)) return undefined;
    const ids = accountsOf(jobs);
    const remembered = this.#accounts.find(ids);
    const expected = this.guard.expected();
    if (remembered === undefined || expected === undefined || !this.#backOff.allows()) return undefined;

    try {
      const committed = await commitOptimistically(this.database, this.guard, jobs, remembered, expected);
      this.#note(committed.blocked.length === 0);
      return committed;
    } catch (error) {
      this.#accounts.forget(ids);
      this.#note(false);
      // It may have been committed. Any other failure, even a bug's, is for the locking path to sort out.
      if (error instanceof PostgresOutage) throw error;
      return undefined;
    }
  }

  /** Takes in what a commit of either kind has left behind. */
  learn({ written, xid, skipped }: Committed): void {
    if (xid !== undefined) this.#accounts.keep(written, xid);
    this.#accounts.forget(skipped.keys());
  }

  #note(wasRight: boolean): void {
    if (wasRight) this.#backOff.succeeded();
    else this.#backOff.failed();
    this.onGuess(wasRight);
  }
}
