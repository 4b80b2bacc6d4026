import pg from "pg";
import type { Logger } from "../../application/runtime/logger.js";
import { describeError, type Attempt } from "../../application/runtime/unavailable.js";
import { map } from "../../domain/either.js";
import { attempt, LOCK_TIMEOUT, PostgresOutage, sqlState, translate } from "./errors.js";
import { run, Transaction, type Queryable, type Statement } from "./transaction.js";

const CONNECT_TIMEOUT_MS = 2_000;
const ANSWER_TIMEOUT_MS = 5_000;
const PING_TIMEOUT_MS = 2_000;

/** A frozen or cut-off process loses its locks after this long. */
export const IDLE_TRANSACTION_TIMEOUT_MS = 10_000;

export type Settings = Readonly<Record<string, string | number>>;

// Set per transaction, because a pooler in transaction mode has no session to keep them in.
const EVERY_TRANSACTION: Settings = {
  idle_in_transaction_session_timeout: IDLE_TRANSACTION_TIMEOUT_MS,
  statement_timeout: ANSWER_TIMEOUT_MS - 500,
};

/** For statements that only ever look rows up by key, in tables whose statistics cannot keep up. */
export const BY_INDEX: Settings = {
  enable_seqscan: "off",
  enable_hashjoin: "off",
  enable_mergejoin: "off",
  jit: "off",
};

const ALWAYS_DURABLE = `SELECT set_config('synchronous_commit', 'on', true)
  WHERE current_setting('synchronous_commit') = 'off'`;

function parsers(): pg.CustomTypesConfig {
  const types = new pg.TypeOverrides();
  // Nothing that is stored passes 2^53 - 1.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  types.setTypeParser(pg.types.builtins.TIMESTAMPTZ, Date.parse);
  return types;
}

/** A pool of connections. Outages are thrown as `PostgresOutage`; see `attempt`. */
export class Database implements Queryable {
  readonly #pool: pg.Pool;

  constructor(url: string, size: number, logger: Logger) {
    this.#pool = new pg.Pool({
      connectionString: url,
      application_name: "accountd",
      max: size,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      query_timeout: ANSWER_TIMEOUT_MS,
      keepAlive: true,
      pipeline: true,
      types: parsers(),
    });
    const lost = (error: Error): void =>
      logger.debug({ cause: describeError(error) }, "lost a PostgreSQL connection");
    this.#pool.on("error", lost);
    // The pool listens only to idle clients, and an error that nobody listens to ends the process.
    this.#pool.on("connect", (client) => client.on("error", lost));
  }

  query<Row extends pg.QueryResultRow>(statement: Statement): Promise<Row[]> {
    return run<Row>(this.#pool, statement);
  }

  /** For a statement that always has a row. */
  async queryOne<Row extends pg.QueryResultRow>(statement: Statement): Promise<Row> {
    const [row] = await this.query<Row>(statement);
    if (row === undefined) throw new Error("A statement that always has a row had none");
    return row;
  }

  /**
   * For a page that is read along an index. Statistics that take a large account for a small one
   * would have the planner fetch and sort all of its rows for every page.
   */
  walk<Row extends pg.QueryResultRow>(statement: Statement): Promise<Row[]> {
    return this.transaction({ ...BY_INDEX, enable_sort: "off" }, (transaction) =>
      transaction.query<Row>(statement),
    );
  }

  /** Commits if `work` resolves. After an outage, whether it committed is unknown. */
  async transaction<A>(settings: Settings, work: (transaction: Transaction) => Promise<A>): Promise<A> {
    const client = await this.#pool.connect().catch((error: unknown) => Promise.reject(translate(error)));
    const transaction = new Transaction(client);
    try {
      const sets = Object.entries({ ...EVERY_TRANSACTION, ...settings }).map(
        ([k, v]) => `SET LOCAL ${k} = ${v};`,
      );
      transaction.send({ text: `BEGIN ISOLATION LEVEL READ COMMITTED; ${sets.join(" ")} ${ALWAYS_DURABLE}` });
      const result = await work(transaction);
      await transaction.query({ text: "COMMIT" });
      client.release();
      return result;
    } catch (error) {
      // A new connection also leaves behind a server that has become a read-only standby.
      const suspect = error instanceof PostgresOutage && sqlState(error) !== LOCK_TIMEOUT;
      const reusable = !suspect && (await run(client, { text: "ROLLBACK" }).then(Boolean, () => false));
      client.release(!reusable);
      throw error;
    }
  }

  async ping(): Attempt<undefined> {
    return map(await attempt(this.query({ text: "SELECT 1", timeoutMs: PING_TIMEOUT_MS })), () => undefined);
  }

  get use(): { busy: number; idle: number; waiting: number } {
    const { totalCount, idleCount, waitingCount } = this.#pool;
    return { busy: totalCount - idleCount, idle: idleCount, waiting: waitingCount };
  }

  close(): Promise<void> {
    return this.#pool.end();
  }
}
