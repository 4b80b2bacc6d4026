import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import Postgrator from "postgrator";
import type { Attempt } from "../../application/runtime/unavailable.js";
import { map } from "../../domain/either.js";
import type { Database } from "./database.js";
import { attempt } from "./errors.js";
import type { Queryable } from "./transaction.js";

const MIGRATION_LOCK = "hashtext('accountd migrations')";
const MIGRATION_TIMEOUT_MS = 3_600_000;

const packageRoot = dirname(createRequire(import.meta.url).resolve("accountd/package.json"));
const escapeGlob = (path: string): string => path.replace(/[*?()[\]{}!+@]/g, "\\$&");

const migrator = (connection: Queryable, timeoutMs?: number): Postgrator =>
  new Postgrator({
    driver: "pg",
    migrationPattern: `${escapeGlob(join(packageRoot, "migrations").replaceAll(sep, "/"))}/*.sql`,
    schemaTable: "accountd_migrations",
    newline: "LF",
    execQuery: async (text) => ({ rows: await connection.query({ text, timeoutMs }) }),
  });

/** Applies what is missing, all or nothing, one process at a time. Resolves to the names applied. */
export const migrate = (database: Database): Attempt<string[]> =>
  attempt(
    database.transaction({ statement_timeout: MIGRATION_TIMEOUT_MS }, async (transaction) => {
      await transaction.query({
        text: `SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`,
        timeoutMs: MIGRATION_TIMEOUT_MS,
      });
      await requireSuitableServer(transaction);
      const applied = await migrator(transaction, MIGRATION_TIMEOUT_MS).migrate();
      return applied.map(({ version, name }) => `${version} ${name}`);
    }),
  );

export async function migrationLevels(database: Database): Attempt<{ applied: number; latest: number }> {
  const runner = migrator(database);
  return map(
    await attempt(Promise.all([runner.getDatabaseVersion(), runner.getMaxVersion()])),
    ([applied, latest]) => ({ applied, latest }),
  );
}

async function requireSuitableServer(connection: Queryable): Promise<void> {
  const [server] = await connection.query<{ major: number; encoding: string }>({
    text: `SELECT current_setting('server_version_num')::int / 10000 AS major,
                  current_setting('server_encoding') AS encoding`,
  });
  if (server && server.major < 15)
    throw new Error(`PostgreSQL 15 or later is needed, and this is ${server.major}`);
  if (server && server.encoding !== "UTF8") {
    throw new Error(`The database's encoding must be UTF8, and it is ${server.encoding}`);
  }
}
