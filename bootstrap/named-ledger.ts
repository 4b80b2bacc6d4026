import type { Activity, LedgerRuntime, Workload } from "../application/ledgers/runtime.js";
import { waitAtMost } from "../application/runtime/pause.js";
import type { Attempt } from "../application/runtime/unavailable.js";
import { stopAll } from "../application/runtime/worker.js";
import { bind, done, eitherAsync, map } from "../domain/either.js";
import { readWorkload } from "../infrastructure/postgres/ledgers/workload.js";
import { unbuiltIndexes } from "../infrastructure/postgres/schema/large-indexes.js";
import { updateIfBehind } from "./prepare-database.js";
import { startLedgerWork } from "./roles.js";
import type { Role } from "./settings/settings.js";
import type { Stores } from "./stores.js";
import type { Telemetry } from "./telemetry.js";
import { wire, type Wiring } from "./wiring.js";

/** Kafka's evidence can take seconds. Commits and relays wait for it by themselves. */
const CHECK_PATIENCE_MS = 200;
/** Of the events that show whether a new server has lost commits. */
const REMEMBERED_IN_SLEEP = 16;

export interface NamedLedger extends LedgerRuntime {
  readonly wiring: Wiring;
}

export function openNamedLedger(
  stores: Stores,
  telemetry: Telemetry,
  roles: readonly Role[],
  activity: Activity,
): NamedLedger {
  const { database, keyedDatabase, logger } = stores;
  const wiring = wire(stores, telemetry, { activity });
  const { guard } = wiring;

  /** Resolves to whether a check was due. It also has the ledger forget what another server or epoch may lack. */
  const checkServer = (): Attempt<boolean> =>
    guard.checkIfDue(keyedDatabase, (check) => waitAtMost(CHECK_PATIENCE_MS, check).then(() => done));

  const prepare = (): Attempt<boolean> =>
    eitherAsync(async function* () {
      const wasBehind = yield* bind(await updateIfBehind(stores));
      return (yield* bind(await checkServer())) || wasBehind;
    });

  const workload = (): Attempt<Workload> =>
    eitherAsync(async function* () {
      // In this order, since a check may begin an epoch, which outdates the read model.
      const isUnchecked = (yield* bind(await checkServer())) && (yield* bind(await checkServer()));
      const stored = yield* bind(await readWorkload(database));
      const isBusy =
        isUnchecked ||
        stored.isBusy ||
        (yield* bind(await wiring.rebuilds.isBuildDue())) ||
        (yield* bind(map(await unbuiltIndexes(database), ({ length }) => length > 0)));
      return { ...stored, isBusy };
    });

  return {
    wiring,
    logger,
    prepare,
    workload,
    start() {
      const workers = startLedgerWork(roles, stores, wiring);
      return {
        async stop() {
          await stopAll(workers);
          stores.epochs.keepNewest(REMEMBERED_IN_SLEEP);
          wiring.deliveries.sent.keepNewest(REMEMBERED_IN_SLEEP);
        },
      };
    },
    problems: async () => (await wiring.status.read()).problems,
    drain: () => wiring.feed.drain(),
    async close() {
      await Promise.all([wiring.repository.idle(), wiring.backgroundRebuild.stop()]);
    },
  };
}
