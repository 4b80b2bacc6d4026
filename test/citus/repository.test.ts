import { describe, expect } from "vitest";
import { repositoryContract } from "../../application/commands/repository/contract.fixture.js";
import { rulesStoreContract } from "../../application/rules/contract.fixture.js";
import { epochsOf } from "../../bootstrap/epochs.js";
import { must } from "../../domain/account/account.fixture.js";
import { FOR_COMMITS } from "../../infrastructure/postgres/commit/decide-group.js";
import { GroupCommit } from "../../infrastructure/postgres/commit/group-commit.js";
import { DatabaseClock } from "../../infrastructure/postgres/connection/database-clock.js";
import { Database } from "../../infrastructure/postgres/connection/database.js";
import { ConnectionPool } from "../../infrastructure/postgres/connection/pool.js";
import type { SessionSettings } from "../../infrastructure/postgres/connection/session.js";
import { SharedPool } from "../../infrastructure/postgres/connection/shared-pool.js";
import { ServerGuard } from "../../infrastructure/postgres/failover/server-guard.js";
import { PostgresLedgerRegistry } from "../../infrastructure/postgres/ledgers/postgres-registry.js";
import { PostgresRules } from "../../infrastructure/postgres/postgres-rules.js";
import { migrate } from "../../infrastructure/postgres/schema/migrate.js";
import { defer } from "../support/lifetime/cleanup.js";
import { openDatabase, silent } from "../support/stores/database.js";
import { ledgerIn, onCitus } from "./cluster.js";

async function newLedger() {
  const settings = await onCitus();
  const home = openDatabase(settings.DATABASE_URL!);
  must(await migrate(home));
  must(await new PostgresLedgerRegistry(home, home).add("shop", []));
  const { schema } = await ledgerIn(settings, "shop");
  return async (poolSettings?: SessionSettings) => {
    const pool = new ConnectionPool(settings.DATABASE_URL!, 3, silent, poolSettings);
    defer(() => pool.close());
    const database = new Database(new SharedPool(pool, 3).inSchema(schema));
    expect(await database.isOnWorker()).toBe(true);
    return database;
  };
}

describe("the repository on a Citus worker", () =>
  repositoryContract(async () => {
    const open = await newLedger();
    const guard = new ServerGuard(
      epochsOf(await open(), undefined, undefined, silent),
      [],
      new DatabaseClock(),
    );
    return new GroupCommit(await open(FOR_COMMITS), guard, () => undefined);
  }));

describe("the rules on a Citus worker", () =>
  rulesStoreContract(async () => new PostgresRules(await (await newLedger())())));
