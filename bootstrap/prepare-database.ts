import type { Logger } from "../application/runtime/logger.js";
import { pause } from "../application/runtime/pause.js";
import type { Attempt } from "../application/runtime/unavailable.js";
import { map } from "../domain/either.js";
import { recordDeployment, type Deployment } from "../infrastructure/postgres/deployment.js";
import { migrate } from "../infrastructure/postgres/migrate.js";
import type { Stores } from "./stores.js";

const RETRY_MS = 500;

export interface Prepared {
  readonly applied: readonly string[];
  readonly recorded: Deployment;
}

/** Brings the schema up to date, and puts this process's stores on record. */
export async function prepareDatabase(stores: Stores, allowStepBack: boolean): Attempt<Prepared> {
  const applied = await migrate(stores.database);
  if (!applied.ok) return applied;
  const recorded = await recordDeployment(stores.database, stores.deployment, allowStepBack);
  return map(recorded, (recorded) => ({ applied: applied.value, recorded }));
}

/** Keeps trying while PostgreSQL is down. Resolves to undefined if told to stop first. */
export async function prepareWhenUp(
  stores: Stores,
  logger: Logger,
  stopping: AbortSignal,
): Promise<Prepared | undefined> {
  let lastCause: string | undefined;
  while (!stopping.aborted) {
    const prepared = await prepareDatabase(stores, false);
    if (prepared.ok) return prepared.value;
    const { cause } = prepared.error;
    if (cause !== lastCause) logger.warn({ cause }, "waiting for PostgreSQL");
    lastCause = cause;
    await pause(RETRY_MS, stopping);
  }
  return undefined;
}
