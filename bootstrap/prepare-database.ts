import type { Logger } from "../application/runtime/logger.js";
import { pause } from "../application/runtime/pause.js";
import type { Attempt } from "../application/runtime/unavailable.js";
import { bind, eitherAsync } from "../domain/either.js";
import { attempt } from "../infrastructure/postgres/connection/errors.js";
import {
  deploymentMismatch,
  readDeployment,
  recordDeployment,
  type Deployment,
} from "../infrastructure/postgres/schema/deployment.js";
import { migrate, migrationLevels } from "../infrastructure/postgres/schema/migrate.js";
import type { Preparation } from "../presentation/cli/actions.js";
import type { Stores } from "./stores.js";

const RETRY_MS = 500;

export interface Prepared extends Deployment {
  readonly applied: readonly string[];
}

/** Brings the schema up to date, checks for lost commits, and gives the stores that are on record. */
export const prepareDatabase = (
  { database, deployment, epochs }: Stores,
  { record, restored = false }: Preparation,
): Attempt<Prepared> =>
  eitherAsync(async function* () {
    const applied = yield* bind(await migrate(database));
    if (restored) yield* bind(await epochs.declareLoss());
    // Evidence that cannot be had now stops no command. Whatever would publish asks for it again.
    await epochs.check();
    return { applied, ...(yield* bind(await recordDeployment(database, deployment, record))) };
  });

/**
 * Migrates and records the stores as `prepareDatabase` does, but reads first, and resolves to whether either was due.
 * Every process does this for every named ledger, so one that is up to date must cost no lock and no write.
 */
export const updateIfBehind = ({ database, deployment, logger }: Stores): Attempt<boolean> =>
  eitherAsync(async function* () {
    const { applied, latest } = yield* bind(await migrationLevels(database));
    if (applied < latest)
      for (const migration of yield* bind(await migrate(database)))
        logger.info({ migration }, "applied a migration");
    const recorded = yield* bind(await attempt(readDeployment(database)));
    const moves = deploymentMismatch(deployment, recorded) !== undefined;
    if (moves) yield* bind(await recordDeployment(database, deployment, "upwards"));
    return moves || applied < latest;
  });

/** Keeps trying while PostgreSQL is down. Resolves to undefined if told to stop first. */
export async function prepareWhenUp(
  stores: Stores,
  logger: Logger,
  stopping: AbortSignal,
): Promise<Prepared | undefined> {
  let lastCause: string | undefined;
  while (!stopping.aborted) {
    const prepared = await prepareDatabase(stores, { record: "upwards" });
    if (prepared.ok) return prepared.value;
    const { cause, isRefusal } = prepared.error;
    if (cause !== lastCause)
      logger[isRefusal ? "error" : "warn"](
        { cause },
        isRefusal ? "PostgreSQL refuses accountd" : "waiting for PostgreSQL",
      );
    lastCause = cause;
    await pause(RETRY_MS, stopping);
  }
  return undefined;
}
