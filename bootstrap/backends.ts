import type { Verifiers } from "../application/commands/verifiers.js";
import { waitingReaderQuota } from "../application/feed/feed.js";
import type { ActivityLog, LedgerRegistry } from "../application/ledgers/registry.js";
import type { Logger } from "../application/runtime/logger.js";
import { Quota } from "../application/runtime/quota.js";
import type { WebhookSender } from "../application/webhooks/delivery-ports.js";
import type { KafkaTransport } from "../infrastructure/kafka/kafka-transport.js";
import type { MongoConnection } from "../infrastructure/mongo/connection.js";
import { ignoredOptionsIn } from "../infrastructure/mongo/ignored-options.js";
import type { MongoReadStore } from "../infrastructure/mongo/mongo-read-store.js";
import { Linger } from "../infrastructure/postgres/outbox/linger.js";
import { commandQuotas, type CommandQuotas } from "../infrastructure/postgres/commit/scheduling/job-queue.js";
import { DatabaseClock } from "../infrastructure/postgres/connection/database-clock.js";
import { overriddenOptionsIn } from "../infrastructure/postgres/connection/url-options.js";
import {
  defaultDataDir,
  openEmbeddedPostgres,
} from "../infrastructure/postgres/embedded/embedded-postgres.js";
import { postgresActivity } from "../infrastructure/postgres/ledgers/postgres-activity.js";
import { PostgresLedgerRegistry } from "../infrastructure/postgres/ledgers/postgres-registry.js";
import { scanQueue, type ScanQueue } from "../infrastructure/postgres/reports/report-queues.js";
import type { Deployment } from "../infrastructure/postgres/schema/deployment.js";
import { PostgresFailureReports } from "../infrastructure/postgres/status/failure-reports.js";
import type { Secret } from "../infrastructure/system/secret.js";
import { HttpSender } from "../infrastructure/webhooks/http-sender.js";
import type { Serving } from "../presentation/cli/actions.js";
import { authOf, isLoopback } from "./access.js";
import { LOCKED_JOBS, openPools, type Pools } from "./pools.js";
import type { Resources } from "./resources.js";
import { currentKafkaSecurity, currentUrl } from "./settings/rotation.js";
import { placeOf } from "./settings/secret-urls.js";
import type { Settings } from "./settings/settings.js";
import { topicSettingsOf } from "./settings/topics.js";
import type { Telemetry } from "./telemetry.js";
import { verifiersFor } from "./verifiers.js";

const DAY_MS = 86_400_000;

/** What is the same for every ledger of a process. */
export interface Shared {
  readonly clock: DatabaseClock;
  readonly deployment: Deployment;
  readonly failureReports: PostgresFailureReports;
  readonly webhookSender: WebhookSender;
  readonly queuedCommands: CommandQuotas;
  readonly linger: Linger;
  readonly waitingReaders: Quota;
  readonly leasedWebhooks: Quota;
}

interface Mongo {
  readonly connection: MongoConnection;
  readonly readStoreOf: (ledgerId: string | undefined) => MongoReadStore;
}

/** The backing services that the settings ask for. None is known to answer yet. */
export interface Backends {
  readonly logger: Logger;
  readonly pools: Pools;
  readonly registry: LedgerRegistry;
  readonly activity: ActivityLog;
  readonly kafka: KafkaTransport | undefined;
  readonly mongo: Mongo | undefined;
  readonly verifiersOf: (ledger: string | undefined) => Verifiers;
  readonly shared: Shared;
  /** These keep the named ledgers' long jobs from filling the pool that they share. */
  readonly quotas: { readonly lockedJobs: Quota; readonly scans: ScanQueue };
}

export const dataDirOf = (settings: Settings): string => settings.DATA_DIR ?? defaultDataDir();

/** A service that others can reach is likelier to have lost its setting than to want this. */
export function warnOfEmbeddedDatabase(settings: Settings, logger: Logger): void {
  if (settings.DATABASE_URL !== undefined || isLoopback(settings.HOST)) return;
  logger.warn(
    { host: settings.HOST, dataDir: dataDirOf(settings) },
    "DATABASE_URL is unset: the money is kept in an embedded PostgreSQL, and is lost if DATA_DIR is",
  );
}

export async function openBackends(
  settings: Settings,
  resources: Resources,
  telemetry: Telemetry,
): Promise<Backends> {
  const { logger } = telemetry;
  const url =
    currentUrl(settings, "DATABASE_URL", logger) ??
    resources.add(await openEmbeddedPostgres(dataDirOf(settings), logger), (server) => server.release()).url;
  const pools = openPools(url, settings.DATABASE_POOL_SIZE, resources, logger);
  const { database, keyedDatabase } = pools.ofDefaultLedger;
  const overridden = overriddenOptionsIn(settings.DATABASE_URL ?? "");
  if (overridden.length > 0)
    logger.warn({ options: overridden }, "DATABASE_URL has options that are overridden");
  const mongoUrl = currentUrl(settings, "MONGO_URL", logger);
  const mongo = mongoUrl && (await connectMongo(mongoUrl, logger));
  if (mongo) resources.addCloseable(mongo.connection);
  const ignored = ignoredOptionsIn(settings.MONGO_URL ?? "");
  if (ignored.length > 0) logger.warn({ options: ignored }, "MONGO_URL has options that are ignored");
  const clock = new DatabaseClock();
  const kafka = await connectKafka(settings, telemetry, clock);
  if (kafka) resources.addCloseable(kafka);

  return {
    logger,
    pools,
    registry: new PostgresLedgerRegistry(database, keyedDatabase),
    activity: postgresActivity(keyedDatabase),
    kafka,
    mongo,
    verifiersOf: verifiersFor(settings, logger),
    shared: {
      clock,
      deployment: { transport: kafka ? "kafka" : "direct", readStore: mongo ? "mongodb" : "postgres" },
      failureReports: new PostgresFailureReports(database, pools.reportDatabase),
      webhookSender: new HttpSender(
        { authRequired: authOf(settings) === "required", allowsPrivate: settings.WEBHOOK_PRIVATE_ADDRESSES },
        settings.proxies,
        () => clock.nowMs(),
      ),
      queuedCommands: commandQuotas(),
      linger: new Linger(),
      waitingReaders: waitingReaderQuota(),
      leasedWebhooks: new Quota(Infinity),
    },
    quotas: { lockedJobs: new Quota(LOCKED_JOBS), scans: scanQueue() },
  };
}

// A driver takes long to load, so each is loaded only where its server is configured.
async function connectMongo(url: Secret, logger: Logger): Promise<Mongo> {
  const { MongoConnection } = await import("../infrastructure/mongo/connection.js");
  const { MongoReadStore } = await import("../infrastructure/mongo/mongo-read-store.js");
  const connection = new MongoConnection(url, logger);
  return { connection, readStoreOf: (ledgerId) => new MongoReadStore(connection, ledgerId) };
}

const connectKafka = async (
  settings: Settings,
  { logger, prometheus }: Telemetry,
  clock: DatabaseClock,
): Promise<KafkaTransport | undefined> =>
  settings.KAFKA_BROKERS &&
  (await import("../infrastructure/kafka/kafka-transport.js")).openKafka(
    {
      ...topicSettingsOf(settings),
      brokers: settings.KAFKA_BROKERS,
      partitions: settings.KAFKA_PARTITIONS,
      replicationFactor: settings.KAFKA_REPLICATION_FACTOR,
      retentionMs: settings.KAFKA_RETENTION_DAYS * DAY_MS,
      security: currentKafkaSecurity(settings, logger),
      proxies: settings.proxies,
    },
    logger,
    prometheus,
    () => clock.nowMs(),
  );

export const describeStores = (settings: Settings): Serving["stores"] => ({
  writeModel: settings.DATABASE_URL
    ? `PostgreSQL at ${placeOf(settings.DATABASE_URL)}`
    : `embedded PostgreSQL in ${dataDirOf(settings)}`,
  transport: settings.KAFKA_BROKERS
    ? `Kafka at ${settings.KAFKA_BROKERS.join(",")}`
    : "straight to the projector (set KAFKA_BROKERS to publish them)",
  readModel: settings.MONGO_URL ? `MongoDB at ${placeOf(settings.MONGO_URL)}` : "a PostgreSQL table",
});
