import { repositoryContract } from "../../application/commands/repository/contract.fixture.js";
import { rulesStoreContract } from "../../application/rules/contract.fixture.js";
import { epochsOf } from "../../bootstrap/epochs.js";
import { must } from "../../domain/account/account.fixture.js";
import { FOR_COMMITS } from "../../infrastructure/postgres/commit/decide-group.js";
import { GroupCommit } from "../../infrastructure/postgres/commit/group-commit.js";
import { DatabaseClock } from "../../infrastructure/postgres/connection/database-clock.js";
import { ServerGuard } from "../../infrastructure/postgres/failover/server-guard.js";
import { PostgresRules } from "../../infrastructure/postgres/postgres-rules.js";
import { migrate } from "../../infrastructure/postgres/schema/migrate.js";
import { openDatabase, silent } from "../support/stores/database.js";
import { describeOn, freshDatabaseUrl } from "../support/servers/servers.js";

describeOn(["postgres"], "the repository on PostgreSQL", () =>
  repositoryContract(async () => {
    const url = await freshDatabaseUrl();
    const database = openDatabase(url);
    must(await migrate(database));
    const commits = openDatabase(url, 1, FOR_COMMITS);
    const guard = new ServerGuard(epochsOf(database, undefined, undefined, silent), [], new DatabaseClock());
    return new GroupCommit(commits, guard, () => undefined);
  }),
);

describeOn(["postgres"], "the rules on PostgreSQL", () =>
  rulesStoreContract(async () => {
    const database = openDatabase(await freshDatabaseUrl());
    must(await migrate(database));
    return new PostgresRules(database);
  }),
);
