import type { Logger } from "../../../application/runtime/logger.js";
import { repeat } from "../../../application/runtime/repeat.js";
import type { Worker } from "../../../application/runtime/worker.js";
import { map } from "../../../domain/either.js";
import type { Database } from "../connection/database.js";
import { attempt } from "../connection/errors.js";
import type { ConnectionPool } from "../connection/pool.js";
import { readReplication } from "./replication.js";
import type { ServerGuard } from "./server-guard.js";

const INTERVAL_MS = 1_000;

/** Notices a failover in a process that commits and relays nothing, and finishes a check that had to wait. */
export const monitorServer = (database: Database, guard: ServerGuard, logger: Logger): Worker =>
  repeat("failover check", logger, async () => map(await guard.checkIfDue(database), () => INTERVAL_MS));

/**
 * Stops writes while a synchronous standby is stalled: each would leave one more session waiting on the
 * server, holding its locks. Cancelling those waits instead would show their unreplicated rows to the relay.
 */
export function monitorReplication(
  database: Database,
  pools: readonly ConnectionPool[],
  logger: Logger,
): Worker {
  let wasStalled = false;
  return repeat("replication check", logger, async () =>
    map(await attempt(readReplication(database)), ({ isStandby, isStalled }) => {
      if (isStalled && !wasStalled)
        logger.warn({}, "a synchronous standby does not answer, so nothing is written");
      if (wasStalled && !isStalled) logger.info({}, "commits no longer wait for a synchronous standby");
      wasStalled = isStalled;
      for (const pool of pools) {
        pool.whyNoWrites = isStalled ? "its synchronous standby does not answer" : undefined;
        // Only a pooler can lead an open connection to a standby. New connections refuse one.
        if (isStandby) pool.reconnect();
      }
      return INTERVAL_MS;
    }),
  );
}
