import type pg from "pg";
import type { Attempt } from "../../../application/runtime/unavailable.js";
import { map } from "../../../domain/either.js";
import { FOR_THE_COORDINATOR, settingsOnWorker } from "../citus/worker-transaction.js";
import type { SqlQuery } from "./driver-query.js";
import { attempt, LOCK_TIMEOUT, PostgresOutage, READ_ONLY, sqlState } from "./errors.js";
import type { Connections } from "./pool.js";
import {
  durablyWith,
  hasPoolSettings,
  pooledSettingsOf,
  requireReplicated,
  workerSettingsOf,
  type SessionSettings,
} from "./session.js";
import { run, Transaction, type Queryable } from "./transaction.js";

const PING_TIMEOUT_MS = 2_000;

/** For statements that only ever look rows up by key, in tables whose statistics cannot keep up. */
export const BY_INDEX: SessionSettings = {
  enable_seqscan: "off",
  enable_hashjoin: "off",
  enable_mergejoin: "off",
  jit: "off",
};

const BEGIN = "BEGIN ISOLATION LEVEL READ COMMITTED";

/** Statements and transactions on one ledger's schema. Outages are thrown as `PostgresOutage`; see `attempt`. */
export class Database implements Queryable {
  constructor(private readonly connections: Connections) {}

  async query<Row extends pg.QueryResultRow>(query: SqlQuery): Promise<Row[]> {
    const client = await this.connections.take();
    const needsTransaction =
      this.connections.whyNoWrites !== undefined ||
      pooledSettingsOf(client) !== undefined ||
      (workerSettingsOf(client) !== undefined && query.onCoordinator !== true);
    if (needsTransaction && query.outsideTransaction !== true) {
      const settings: SessionSettings = query.timeoutMs ? { statement_timeout: query.timeoutMs } : {};
      // The rows are not awaited inside, so that the commit shares their round trip.
      const sent = await this.#transaction(
        client,
        settings,
        (transaction) => Promise.resolve({ rows: transaction.query<Row>(query) }),
        query.timeoutMs,
      );
      return sent.rows;
    }
    const rows = await run<Row>(client, query).catch((error: unknown) => {
      client.release(true);
      throw error;
    });
    client.release();
    requireReplicated(client);
    return rows;
  }

  /** For a statement that always has a row. */
  async queryOne<Row extends pg.QueryResultRow>(query: SqlQuery): Promise<Row> {
    const [row] = await this.query<Row>(query);
    if (row === undefined) throw new Error("A statement that always has a row had none");
    return row;
  }

  /**
   * For a page that is read along an index. Statistics that take a large account for a small one
   * would have the planner fetch and sort all of its rows for every page.
   */
  walk<Row extends pg.QueryResultRow>(query: SqlQuery): Promise<Row[]> {
    return this.transaction({ ...BY_INDEX, enable_sort: "off" }, (transaction) =>
      transaction.query<Row>(query),
    );
  }

  /** Commits if `work` resolves. After an outage, whether it committed is unknown. */
  async transaction<A>(
    settings: SessionSettings,
    work: (transaction: Transaction) => Promise<A>,
  ): Promise<A> {
    return this.#transaction(await this.connections.take(), settings, work);
  }

  /** A transaction whose connection is closed when `abandoned` aborts. PostgreSQL then ends its statement. */
  async cancellable<A>(
    abandoned: AbortSignal,
    settings: SessionSettings,
    work: (transaction: Transaction) => Promise<A>,
  ): Promise<A> {
    const client = await this.connections.take();
    if (abandoned.aborted) {
      client.release();
      throw new PostgresOutage("the caller has hung up");
    }
    const close = (): void => void client.connection.stream.destroy(new Error("the caller has hung up"));
    abandoned.addEventListener("abort", close);
    return this.#transaction(client, settings, (transaction) =>
      work(transaction).finally(() => abandoned.removeEventListener("abort", close)),
    );
  }

  async #transaction<A>(
    client: pg.PoolClient,
    settings: SessionSettings,
    work: (transaction: Transaction) => Promise<A>,
    timeoutMs?: number,
  ): Promise<A> {
    const onWorker = workerSettingsOf(client);
    const { whyNoWrites } = this.connections;
    const begin = whyNoWrites === undefined ? BEGIN : `${BEGIN} READ ONLY`;
    // A pooler in transaction mode has no session to keep settings in.
    const isSet = hasPoolSettings(client) && Object.keys(settings).length === 0;
    const local = isSet
      ? undefined
      : { ...pooledSettingsOf(client), ...this.connections.settings, ...settings };
    const sets = onWorker ? { ...local, ...FOR_THE_COORDINATOR } : local;
    const transaction = new Transaction(
      client,
      sets
        ? { text: `${begin}; ${durablyWith(sets, "LOCAL")}`, onCoordinator: true }
        : { name: begin, text: begin, onCoordinator: true },
      onWorker && settingsOnWorker({ ...onWorker, ...this.connections.settings, ...settings }),
    );
    try {
      const result = await work(transaction);
      await transaction.commit(timeoutMs);
      client.release();
      return result;
    } catch (error) {
      const refusedByUs = whyNoWrites !== undefined && sqlState(error) === READ_ONLY;
      // A new connection also leaves behind a server that has been made read-only.
      const suspect = error instanceof PostgresOutage && sqlState(error) !== LOCK_TIMEOUT && !refusedByUs;
      const reusable = !suspect && (await transaction.rollBack());
      client.release(!reusable);
      throw refusedByUs ? new PostgresOutage(whyNoWrites, { cause: error }) : error;
    }
  }

  /** Whether the ledger's tables are on a Citus worker. */
  async isOnWorker(): Promise<boolean> {
    const client = await this.connections.take();
    const isOnWorker = workerSettingsOf(client) !== undefined;
    client.release();
    return isOnWorker;
  }

  async ping(): Attempt<undefined> {
    return map(await attempt(this.query({ text: "SELECT 1", timeoutMs: PING_TIMEOUT_MS })), () => undefined);
  }
}
