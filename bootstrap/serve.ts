import { once } from "node:events";
import { finishRemovals } from "../application/ledgers/finish-removals.js";
import { LedgerInspection } from "../application/ledgers/inspection.js";
import { LedgerHost } from "../application/ledgers/ledger-host.js";
import { stopAll } from "../application/runtime/worker.js";
import { reapFrozenSessions } from "../infrastructure/postgres/connection/reaper.js";
import { monitorReplication } from "../infrastructure/postgres/failover/server-monitor.js";
import { deploymentMismatch } from "../infrastructure/postgres/schema/deployment.js";
import { createLogger } from "../infrastructure/system/logger.js";
import { PACKAGE_ROOT } from "../infrastructure/system/package-root.js";
import type { Serving } from "../presentation/cli/actions.js";
import { gate } from "../presentation/http/access/gate.js";
import { Capacity, requestQuota } from "../presentation/http/limits/capacity.js";
import { UnsentAnswers } from "../presentation/http/limits/unsent-answers.js";
import { createApp } from "../presentation/http/server/app.js";
import type { Phase } from "../presentation/http/server/health.js";
import type { ServedLedger } from "../presentation/http/server/served-ledger.js";
import { listen } from "../presentation/http/server/server.js";
import { accessPolicies, authOf } from "./access.js";
import { describeStores, openBackends, warnOfEmbeddedDatabase } from "./backends.js";
import { ledgerSourceOf } from "./ledger-source.js";
import { ledgerServiceOf } from "./ledgers.js";
import { openNamedLedger } from "./named-ledger.js";
import { prepareWhenUp } from "./prepare-database.js";
import { withResources } from "./resources.js";
import { startLedgerWork } from "./roles.js";
import type { Settings } from "./settings/settings.js";
import { topicsOf } from "./settings/topics.js";
import { limitStop } from "./signals.js";
import { storesOf } from "./stores.js";
import { openTelemetry } from "./telemetry.js";
import { VERSION } from "./version.js";
import { wire, type Wiring } from "./wiring.js";

/** Runs the service until `stopping` aborts. */
export function serve(
  settings: Settings,
  stopping: AbortSignal,
  onReady: (serving: Serving) => void,
): Promise<void> {
  const logger = createLogger(settings.LOG_LEVEL, "stdout");
  const roles = [...new Set(settings.ROLES)];
  limitStop(stopping, logger);
  warnOfEmbeddedDatabase(settings, logger);

  return withResources(logger, async (resources) => {
    const telemetry = await openTelemetry(settings, resources, logger);
    const backends = await openBackends(settings, resources, telemetry);
    const { pools, kafka, shared } = backends;
    const ledgers = ledgerServiceOf(backends);
    const stores = storesOf(backends);
    const wiring = wire(stores, telemetry, { ledgers });

    if (settings.proxies.isUnused)
      logger.warn({}, "HTTP_PROXY and HTTPS_PROXY are not used without NODE_USE_ENV_PROXY=1");
    const policyOf = accessPolicies(settings, logger);
    const requestBytes = requestQuota();
    const served = (services: Wiring, name?: string, touch = (): void => undefined): ServedLedger => ({
      services,
      gate: gate(policyOf(services)),
      capacity: new Capacity(requestBytes.share()),
      topics: topicsOf(settings, name),
      touch,
    });
    const host = new LedgerHost(backends.registry, backends.activity, (record, activity) => {
      const ledger = openNamedLedger(storesOf(backends, record), telemetry, roles, activity);
      return { ...ledger, ...served(ledger.wiring, record.name, activity.touch) };
    });
    const inspection = new LedgerInspection(host);
    wiring.guard.onChange(() => {
      host.serverChanged();
      inspection.restart();
    });

    const metrics = telemetry.prometheus.serve(async () => ({
      queueDepth: shared.queuedCommands.started.used + shared.queuedCommands.waiting.used,
      pools: { ...pools.use(), mongodb: backends.mongo?.connection.use },
      ledgers: inspection.levels,
      status: await wiring.status.read(),
    }));
    // They start after the server, yet must stop after it has drained, to publish its last events.
    const workers = resources.nested();
    resources.add(wiring.repository, (repository) => repository.idle());

    let ready = false;
    const phase = (): Phase => (stopping.aborted ? "draining" : ready ? "serving" : "starting");
    const app = createApp({
      ...telemetry,
      metrics,
      defaultLedger: served(wiring),
      findLedger: (name) => host.find(name),
      unsent: new UnsentAnswers(),
      publicUrl: settings.PUBLIC_URL,
      phase,
      servesApi: roles.includes("api"),
      postgres: stores.keyedDatabase,
      packageRoot: PACKAGE_ROOT,
      version: VERSION,
    });
    // Before PostgreSQL has answered, so that callers get a 503 and the probes say why.
    const server = resources.add(await listen(app, settings.HOST, settings.PORT), (it) => it.drain());

    workers.addWorker(monitorReplication(stores.keyedDatabase, pools.writing, logger));
    workers.addWorker(shared.failureReports.publish(logger));
    const prepared = await prepareWhenUp(stores, logger, stopping);
    if (prepared === undefined) return;
    for (const migration of prepared.applied) logger.info({ migration }, "applied a migration");
    const mismatch = deploymentMismatch(stores.deployment, prepared);
    if (mismatch !== undefined && roles.some((role) => role !== "api")) throw new Error(mismatch);

    const projects = roles.includes("projector");
    const started = [
      wiring.backgroundRebuild,
      ...startLedgerWork(roles, stores, wiring),
      reapFrozenSessions(stores.database, logger),
      host.start(logger),
      inspection.start(logger),
      ...(projects ? [finishRemovals(host, ledgers, logger)] : []),
      // Without Kafka there is nothing to consume: the relay calls the projection itself.
      ...(projects && kafka
        ? [kafka.consume(wiring.projector), kafka.consumeLedgers(ledgerSourceOf(host))]
        : []),
    ];
    workers.add(started, stopAll);
    ready = true;
    onReady({ url: server.url, roles, auth: authOf(settings), stores: describeStores(settings) });

    if (!stopping.aborted) await once(stopping, "abort");
    logger.info({}, "draining");
    wiring.feed.drain();
    host.drain();
  });
}
