import type pg from "pg";
import { driverBatch, driverQuery, fitsBatch, type SqlQuery } from "./driver-query.js";
import { translate } from "./errors.js";
import { pooledSettingsOf, requireReplicated, statementNameOn } from "./session.js";
import type { StatementBatch } from "./statement-batch.js";

export interface Queryable {
  /** `Row` is taken on trust: what is stored went through its parsers on the way in. */
  query<Row extends pg.QueryResultRow>(query: SqlQuery): Promise<Row[]>;
}

function namedFor(client: pg.PoolClient, query: SqlQuery): SqlQuery {
  const name = statementNameOn(client, query.name);
  return name === query.name ? query : { ...query, name };
}

async function translated<A>(answer: Promise<A>): Promise<A> {
  try {
    return await answer;
  } catch (error) {
    // Its own stack leads to the socket, and not to the caller.
    if (error instanceof Error) Error.captureStackTrace(error);
    throw translate(error);
  }
}

export const run = <Row extends pg.QueryResultRow>(client: pg.PoolClient, query: SqlQuery): Promise<Row[]> =>
  translated(driverQuery<Row>(client, namedFor(client, query)));

/** Statements that wait for the end of the turn, to be sent together. */
interface OpenBatch {
  readonly queries: SqlQuery[];
  readonly answered: Promise<StatementBatch>;
  readonly send: () => void;
}

/** Statements are pipelined: those sent in one turn of the event loop share a round trip. */
export class Transaction implements Queryable {
  /** Whether the ledger's tables are on a Citus worker. */
  readonly isOnWorker: boolean;
  #sent: Promise<unknown> = Promise.resolve();
  #open: OpenBatch | undefined;
  #isGathering = false;

  /** `beginOnWorker` is sent before the first statement that may go to the worker. */
  constructor(
    private readonly client: pg.PoolClient,
    private readonly begin: SqlQuery,
    private beginOnWorker?: SqlQuery,
  ) {
    this.isOnWorker = beginOnWorker !== undefined;
    this.send(begin);
  }

  /** A pooler may hand the server to someone else at a commit, and a worker's transaction takes more to begin. */
  get mayChain(): boolean {
    return !this.isPooled && !this.isOnWorker;
  }

  get isPooled(): boolean {
    return pooledSettingsOf(this.client) !== undefined;
  }

  /** Fails with the first error of the transaction, even if that came from an earlier statement. */
  query<Row extends pg.QueryResultRow>(query: SqlQuery): Promise<Row[]> {
    const begin = this.beginOnWorker;
    if (begin !== undefined && query.onCoordinator !== true) {
      this.beginOnWorker = undefined;
      this.send({ ...begin, timeoutMs: query.timeoutMs });
    }
    this.#gather();
    const named = namedFor(this.client, query);
    if (!fitsBatch(named)) {
      this.#sendBatch();
      return this.#inOrder(translated(driverQuery<Row>(this.client, named)));
    }
    this.#open ??= this.#openBatch();
    const index = this.#open.queries.push(named) - 1;
    const rows = this.#open.answered.then((batch) => batch.rowsOf<Row>(index));
    rows.catch(() => undefined);
    return rows;
  }

  /** Resolves once the commit is durable. If it is not, whatever is sent after it fails too. */
  commit(timeoutMs?: number): Promise<void> {
    this.send({ name: "COMMIT", text: "COMMIT", timeoutMs, onCoordinator: true });
    // A batch fails as a whole, so a later statement's error would hide that the commit took place.
    this.#sendBatch();
    return this.#inOrder(this.#sent.then(() => requireReplicated(this.client)));
  }

  /** Commits, and goes on as a new transaction, whose first statements share the commit's round trip. */
  commitAndChain(): Promise<void> {
    const committed = this.commit();
    this.send(this.begin);
    return committed;
  }

  /** Rolls back, and tells whether that worked. */
  rollBack(): Promise<boolean> {
    this.#sendBatch();
    return run(this.client, { text: "ROLLBACK" }).then(Boolean, () => false);
  }

  /** A query about `keys`, which is not sent when there are none. */
  lookUp<Row extends pg.QueryResultRow>(keys: readonly unknown[], query: SqlQuery): Promise<Row[]> {
    return keys.length === 0 ? Promise.resolve([]) : this.query<Row>(query);
  }

  /** Sends `rows` as one JSON array in `$1`, unless there are none. */
  sendRows(query: SqlQuery, rows: readonly object[]): void {
    if (rows.length > 0) this.send({ ...query, values: [JSON.stringify(rows)] });
  }

  /** Sends without waiting. A failure surfaces at the next `query`, or at the commit. */
  send(query: SqlQuery): void {
    void this.query(query);
  }

  #inOrder<A>(answer: Promise<A>): Promise<A> {
    const inOrder = this.#sent.then(() => answer);
    for (const promise of [answer, inOrder]) promise.catch(() => undefined);
    this.#sent = inOrder;
    return inOrder;
  }

  #openBatch(): OpenBatch {
    const queries: SqlQuery[] = [];
    let settle: ((answer: Promise<StatementBatch>) => void) | undefined;
    const answered = this.#inOrder(new Promise<StatementBatch>((resolve) => (settle = resolve)));
    return { queries, answered, send: () => settle?.(translated(driverBatch(this.client, queries))) };
  }

  #sendBatch(): void {
    this.#open?.send();
    this.#open = undefined;
  }

  /** One write to the socket for the whole turn. */
  #gather(): void {
    if (this.#isGathering) return;
    this.#isGathering = true;
    const { stream } = this.client.connection;
    stream.cork();
    process.nextTick(() => {
      this.#isGathering = false;
      this.#sendBatch();
      stream.uncork();
    });
  }
}
