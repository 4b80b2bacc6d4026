import pg from "pg";
import { StatementBatch } from "./statement-batch.js";

export const ANSWER_TIMEOUT_MS = 5_000;

export interface SqlQuery {
  /**
   * Has it prepared, where the connection allows. Its one plan may be made while the tables are
   * empty, so it must leave the planner no choice that is slow for large ones.
   */
  readonly name?: string;
  readonly text: string;
  readonly values?: unknown[];
  /** For a statement that may take longer than a request would wait. */
  readonly timeoutMs?: number;
  /** For a statement that PostgreSQL refuses in a transaction block. */
  readonly outsideTransaction?: boolean;
  /** It reads none of the ledger's tables, so under Citus no transaction need begin on the worker for it. */
  readonly onCoordinator?: boolean;
}

/** Whether it goes by the extended protocol, which takes only one statement. Any other text may have several. */
export const fitsBatch = ({ name, values = [] }: SqlQuery): boolean =>
  name !== undefined || values.length > 0;

/** The queries must all fit a batch. If one fails, all do. */
export function driverBatch(client: pg.ClientBase, queries: readonly SqlQuery[]): Promise<StatementBatch> {
  const timeoutMs = queries.some((query) => query.timeoutMs !== undefined)
    ? Math.max(...queries.map((query) => query.timeoutMs ?? ANSWER_TIMEOUT_MS))
    : undefined;
  return new Promise((resolve, reject) => {
    const timer = giveUpAfter(timeoutMs, client, reject);
    const batch: StatementBatch = new StatementBatch(client, queries, timeoutMs, (error) => {
      clearTimeout(timer);
      if (error) {
        batch.forgetNewStatements();
        reject(error);
      } else resolve(batch);
    });
    client.query(batch);
  });
}

export function driverQuery<Row extends pg.QueryResultRow>(
  client: pg.ClientBase,
  query: SqlQuery,
): Promise<Row[]> {
  if (fitsBatch(query)) return driverBatch(client, [query]).then((batch) => batch.rowsOf<Row>(0));
  const { text, timeoutMs } = query;
  return new Promise((resolve, reject) => {
    const timer = giveUpAfter(timeoutMs, client, reject);
    const config = { text, query_timeout: timeoutMs };
    client.query<Row>(config, (error: Error | null, result) => {
      clearTimeout(timer);
      if (error) reject(error);
      else resolve(result.rows);
    });
  });
}

/**
 * The promises and timeouts here are our own. For each of the driver's, a function is assigned to a property, which
 * V8 allocates in the old generation. That function keeps the values and the rows until a full collection.
 */
const giveUpAfter = (
  timeoutMs: number | undefined,
  client: pg.ClientBase,
  reject: (error: Error) => void,
): NodeJS.Timeout =>
  setTimeout(() => {
    reject(new Error("Query read timeout"));
    // The statements behind it would wait for ever.
    if (client instanceof pg.Client) client.connection.stream.destroy();
  }, timeoutMs ?? ANSWER_TIMEOUT_MS);
