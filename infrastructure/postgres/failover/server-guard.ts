import type { EpochService } from "../../../application/epochs/epoch-service.js";
import type { ServerState } from "../../../application/epochs/epoch-store.js";
import type { EventReference } from "../../../application/publishing/journal-lookup.js";
import { pause } from "../../../application/runtime/pause.js";
import type { Attempt } from "../../../application/runtime/unavailable.js";
import { Instant, isoTime } from "../../../domain/values/instant.js";
import { CLOCK_TOLERANCE_MS, type DatabaseClock } from "../connection/database-clock.js";
import type { Database } from "../connection/database.js";
import { PostgresOutage } from "../connection/errors.js";
import type { SqlQuery } from "../connection/driver-query.js";
import type { Queryable } from "../connection/transaction.js";
import { SERVER_STATE } from "./postgres-epoch-store.js";

/** After this a caller gets a 503, and the check goes on. */
const WAIT_FOR_CHECK_MS = 4_000;

export type Purpose = "commit" | "relay";

class UncheckedServer extends PostgresOutage {
  constructor() {
    super("the server has restarted or changed, and the check that it lost nothing is not finished");
  }
}

export interface ServerReading extends ServerState {
  /** The server's clock as it ran this statement. */
  readonly now: Instant;
}

const READ = `SELECT ${SERVER_STATE}, date_trunc('milliseconds', clock_timestamp()) AS now FROM deployment`;

const CONFIRM = `
  SELECT server, checked, epoch, now FROM (${READ}) AS present,
    assume(server = $1 AND checked AND epoch = $2, 'the server was the same') AS same,
    assume(now - $3::timestamptz BETWEEN '0' AND '${CLOCK_TOLERANCE_MS} ms', 'it knew the time') AS timely`;

/**
 * Keeps commits and relays off a server that may have lost commits. It asks in every transaction and not
 * only on every connection, because a pooler changes servers under a connection that stays open.
 */
export class ServerGuard {
  #last: ServerReading | undefined;

  constructor(
    private readonly epochs: EpochService,
    private readonly pools: readonly Database[],
    private readonly clock: DatabaseClock,
  ) {}

  /** Throws unless the transaction may go on. It adds no round trip to statements that are sent with it. */
  async require(transaction: Queryable, purpose: Purpose): Promise<ServerReading> {
    const state = await this.read(transaction);
    if (purpose === "commit" ? this.epochs.mayCommit(state) : this.epochs.mayPublish(state)) return state;
    throw new UncheckedServer();
  }

  /** What `require` is likely to find at this moment, if that would let a commit go on. */
  expected(): ServerReading | undefined {
    const now = Instant.parse(this.clock.nowMs());
    return now.ok && this.#last && this.epochs.mayPublish(this.#last)
      ? { ...this.#last, now: now.value }
      : undefined;
  }

  /** In place of `require`: makes the transaction fail, without waiting for us, unless all is as `expected`. */
  confirm(transaction: Queryable, { server, epoch, now }: ServerReading): Promise<ServerReading> {
    return this.#read(transaction, {
      name: "confirm server",
      text: CONFIRM,
      values: [server, epoch, isoTime(now)],
    });
  }

  /** Runs a transaction that calls `require` before it does anything else. If that stops it, checks and runs it again. */
  async retrying<A>(transaction: () => Promise<A>): Promise<A> {
    try {
      return await transaction();
    } catch (error) {
      if (!(error instanceof UncheckedServer)) throw error;
      const finished = new AbortController();
      await Promise.race([this.epochs.check(), pause(WAIT_FOR_CHECK_MS, finished.signal)]).finally(() =>
        finished.abort(),
      );
      return transaction();
    }
  }

  /** Keeps the events, to look for them if another server takes over. */
  remember(purpose: Purpose, state: ServerState, events: readonly EventReference[]): void {
    this.epochs.remember(
      purpose,
      state,
      events.map(({ accountId, version, eventId }) => ({ accountId, version, eventId })),
    );
  }

  /** Checks the server if that is due. */
  checkIfChanged(state: ServerReading): Attempt<undefined> | undefined {
    return this.epochs.mayPublish(state) ? undefined : this.epochs.check();
  }

  read(connection: Queryable): Promise<ServerReading> {
    return this.#read(connection, { name: "server state", text: READ });
  }

  async #read(connection: Queryable, query: SqlQuery): Promise<ServerReading> {
    const askedAtMs = performance.now();
    const [state] = await connection.query<ServerReading>(query);
    if (state === undefined) throw new Error("The deployment table has lost its row");
    this.clock.observe(state.now, askedAtMs);
    // The former primary may still answer on connections that are open.
    if (this.#last && this.#last.server !== state.server) for (const pool of this.pools) pool.reconnect();
    this.#last = state;
    return state;
  }
}
