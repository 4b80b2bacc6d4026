import type { EpochService } from "../../../application/epochs/epoch-service.js";
import type { ServerState } from "../../../application/epochs/epoch-store.js";
import type { EventReference } from "../../../application/publishing/journal-lookup.js";
import { pause } from "../../../application/runtime/pause.js";
import type { Attempt } from "../../../application/runtime/unavailable.js";
import type { Instant } from "../../../domain/values/instant.js";
import type { DatabaseClock } from "../connection/database-clock.js";
import type { Database } from "../connection/database.js";
import { PostgresOutage } from "../connection/errors.js";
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

export async function readServerState(connection: Queryable): Promise<ServerReading> {
  const [state] = await connection.query<ServerReading>({
    name: "server state",
    text: `SELECT ${SERVER_STATE}, date_trunc('milliseconds', clock_timestamp()) AS now FROM deployment`,
  });
  if (state === undefined) throw new Error("The deployment table has lost its row");
  return state;
}

/**
 * Keeps commits and relays off a server that may have lost commits. It asks in every transaction and not
 * only on every connection, because a pooler changes servers under a connection that stays open.
 */
export class ServerGuard {
  #lastServer: string | undefined;

  constructor(
    private readonly epochs: EpochService,
    private readonly pools: readonly Database[],
    private readonly clock: DatabaseClock,
  ) {}

  /** Throws unless the transaction may go on. It adds no round trip to statements that are sent with it. */
  async require(transaction: Queryable, purpose: Purpose): Promise<ServerReading> {
    const state = await readServerState(transaction);
    this.#observe(state);
    if (purpose === "commit" ? this.epochs.mayCommit(state) : this.epochs.mayPublish(state)) return state;
    throw new UncheckedServer();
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
    this.#observe(state);
    return this.epochs.mayPublish(state) ? undefined : this.epochs.check();
  }

  #observe(state: ServerReading): void {
    this.clock.observe(state.now);
    if (state.server === this.#lastServer) return;
    // The former primary may still answer on connections that are open.
    if (this.#lastServer !== undefined) for (const pool of this.pools) pool.reconnect();
    this.#lastServer = state.server;
  }
}
