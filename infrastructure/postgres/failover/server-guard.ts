import type { EpochService } from "../../../application/epochs/epoch-service.js";
import type { ServerState } from "../../../application/epochs/epoch-store.js";
import type { EventReference } from "../../../application/publishing/journal-lookup.js";
import { waitAtMost } from "../../../application/runtime/pause.js";
import type { Attempt } from "../../../application/runtime/unavailable.js";
import { map, right } from "../../../domain/either.js";
import { later, type Instant, type Now } from "../../../domain/values/instant.js";
import type { DatabaseClock } from "../connection/database-clock.js";
import { attempt, PostgresOutage } from "../connection/errors.js";
import type { ConnectionPool } from "../connection/pool.js";
import type { Queryable } from "../connection/transaction.js";
import { CLOCK, LATEST_MARK } from "../time/clock-marks.js";
import { SERVER_STATE } from "./postgres-epoch-store.js";

/** After this a caller gets a 503, and the check goes on. */
const WAIT_FOR_CHECK_MS = 4_000;

export type Purpose = "commit" | "relay";

type Check = Attempt<undefined>;

class UncheckedServer extends PostgresOutage {
  constructor() {
    super("the server has restarted or changed, and the check that it lost nothing is not finished");
  }
}

interface Row extends ServerState {
  readonly clock: Instant;
  readonly latestMark: Instant | null;
}

export interface ServerReading extends Omit<Row, "clock"> {
  readonly now: Now;
}

const READ = `SELECT ${SERVER_STATE}, ${CLOCK} AS clock, ${LATEST_MARK} AS "latestMark" FROM deployment`;

/**
 * Keeps commits and relays off a server that may have lost commits. It asks in every transaction and not
 * only on every connection, because a pooler changes servers under a connection that stays open.
 */
export class ServerGuard {
  readonly #listeners: (() => void)[] = [];
  #last: ServerState | undefined;
  /** A promoted standby may lack the latest marks and have a clock that is behind. */
  #latestMarkSeen: Instant | undefined;

  constructor(
    private readonly epochs: EpochService,
    private readonly pools: readonly ConnectionPool[],
    private readonly clock: DatabaseClock,
  ) {}

  /** Throws unless the transaction may go on. It adds no round trip to statements that are sent with it. */
  async require(transaction: Queryable, purpose: Purpose): Promise<ServerReading> {
    const state = await this.read(transaction);
    if (purpose === "commit" ? this.epochs.mayCommit(state) : this.epochs.mayPublish(state)) return state;
    throw new UncheckedServer();
  }

  /** Runs a transaction that calls `require` before it does anything else. If that stops it, checks and runs it again. */
  async retrying<A>(transaction: () => Promise<A>): Promise<A> {
    try {
      return await transaction();
    } catch (error) {
      if (!(error instanceof UncheckedServer)) throw error;
      await waitAtMost(WAIT_FOR_CHECK_MS, this.epochs.check());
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

  /** Reads the server, and checks it if that is due. Resolves to whether it was. `waitFor` can cut the wait short. */
  async checkIfDue(connection: Queryable, waitFor = (check: Check): Check => check): Attempt<boolean> {
    const state = await attempt(this.read(connection));
    if (!state.ok) return state;
    if (this.epochs.mayPublish(state.value)) return right(false);
    return map(await waitFor(this.epochs.check()), () => true);
  }

  async read(connection: Queryable): Promise<ServerReading> {
    const [row] = await connection.query<Row>({ name: "server state", text: READ });
    if (row === undefined) throw new Error("The deployment table has lost its row");
    const { clock, ...state } = row;
    this.clock.observe(clock);
    if (state.latestMark !== null)
      this.#latestMarkSeen = later(state.latestMark, this.#latestMarkSeen ?? state.latestMark);

    const last = this.#last ?? state;
    // The former primary may still answer on connections that are open.
    if (last.server !== state.server) for (const pool of this.pools) pool.reconnect();
    if (last.server !== state.server || last.epoch !== state.epoch)
      for (const listener of this.#listeners) listener();
    this.#last = state;
    return { ...state, now: { clock, time: later(clock, this.#latestMarkSeen ?? clock) } };
  }

  /** For what a process keeps in memory, which another server or epoch may not have. */
  onChange(listener: () => void): void {
    this.#listeners.push(listener);
  }
}
