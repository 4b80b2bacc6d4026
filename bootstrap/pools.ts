import type { Logger } from "../application/runtime/logger.js";
import { FOR_COMMITS } from "../infrastructure/postgres/commit/decide-group.js";
import { BY_INDEX, Database } from "../infrastructure/postgres/connection/database.js";
import { ConnectionPool } from "../infrastructure/postgres/connection/pool.js";
import type { SessionSettings } from "../infrastructure/postgres/connection/session.js";
import { SharedPool } from "../infrastructure/postgres/connection/shared-pool.js";
import { REPORT_CONNECTIONS } from "../infrastructure/postgres/status/failure-reports.js";
import type { Secret } from "../infrastructure/system/secret.js";
import type { Levels } from "../infrastructure/telemetry/prometheus.js";
import type { Resources } from "./resources.js";

const KEYED_CONNECTIONS = 3;
const BY_KEY: SessionSettings = { ...BY_INDEX, enable_bitmapscan: "off" };
/** Rebuilds, redrives and index builds of named ledgers that a process runs at a time. Each holds a connection. */
export const LOCKED_JOBS = 2;

/** One ledger's ways into PostgreSQL. */
export interface Databases {
  readonly database: Database;
  /** For the few statements that run all the time and go by key: reads by id, keys and probes. */
  readonly keyedDatabase: Database;
  /** For commands alone, so that no number of slow reads can keep them waiting. */
  readonly commitDatabase: Database;
  readonly relayDatabase: Database;
  /** Connects only after an upgrade, for statements that may take hours. */
  readonly indexDatabase: Database;
  /** How many connections of `database` its webhooks may use. */
  readonly webhookConnections: number;
}

export interface Pools {
  readonly ofDefaultLedger: Databases;
  /** The named ledgers share pools, which connect only once one of them is used. */
  readonly ofSchema: (schema: string) => Databases;
  /** Connects only while work keeps failing, to tell the other processes. */
  readonly reportDatabase: Database;
  readonly all: readonly ConnectionPool[];
  /** Those that must not write while a synchronous standby is stalled. */
  readonly writing: readonly ConnectionPool[];
  readonly use: () => Levels["pools"];
}

export function openPools(url: Secret, size: number, resources: Resources, logger: Logger): Pools {
  const open = (connections: number, settings?: SessionSettings): ConnectionPool =>
    resources.addCloseable(new ConnectionPool(url, connections, logger, settings));
  const connections = size - KEYED_CONNECTIONS - 1;
  const own = {
    postgres: open(connections),
    keyed: open(KEYED_CONNECTIONS, BY_KEY),
    commit: open(1, FOR_COMMITS),
  };
  const [indexes, reports] = [open(3), open(REPORT_CONNECTIONS)];
  const shared = {
    postgres: new SharedPool(open(connections + LOCKED_JOBS), Math.ceil((connections + LOCKED_JOBS) * 0.6)),
    keyed: new SharedPool(open(KEYED_CONNECTIONS, BY_KEY), KEYED_CONNECTIONS - 1),
    commit: new SharedPool(open(3, FOR_COMMITS), 1),
    // Apart from `keyed`, from which a relay takes a second connection while it holds its first.
    relay: new SharedPool(open(2, BY_KEY), 1),
  };
  const writing = [...Object.values(own), ...Object.values(shared).map(({ pool }) => pool)];
  const webhookConnections = Math.floor(connections / 3);
  let isSharing = false;

  return {
    ofDefaultLedger: {
      database: new Database(own.postgres),
      keyedDatabase: new Database(own.keyed),
      commitDatabase: new Database(own.commit),
      relayDatabase: new Database(own.keyed),
      indexDatabase: new Database(indexes),
      webhookConnections,
    },
    ofSchema(schema) {
      isSharing = true;
      const database = new Database(shared.postgres.inSchema(schema));
      return {
        database,
        keyedDatabase: new Database(shared.keyed.inSchema(schema)),
        commitDatabase: new Database(shared.commit.inSchema(schema)),
        relayDatabase: new Database(shared.relay.inSchema(schema)),
        indexDatabase: database,
        webhookConnections,
      };
    },
    reportDatabase: new Database(reports),
    all: [...writing, reports],
    writing,
    use: () => {
      const ofLedgers = Object.entries(shared).map(([name, { pool }]) => [`ledgers_${name}`, pool] as const);
      const inUse = [...Object.entries(own), ...(isSharing ? ofLedgers : [])];
      return Object.fromEntries(inUse.map(([name, pool]) => [name, pool.use]));
    },
  };
}
