import { createHash } from "node:crypto";
import { CommandService } from "../application/commands/command-service.js";
import type { DueHolds } from "../application/commands/hold-sweeper.js";
import { monitored } from "../application/commands/monitored-repository.js";
import { Currencies } from "../application/currencies/currencies.js";
import { ExportQueries } from "../application/export/export-queries.js";
import { FeedWatcher } from "../application/feed/feed-watcher.js";
import { Feed } from "../application/feed/feed.js";
import { ImportService } from "../application/import/import-service.js";
import { RulesService } from "../application/rules/rules-service.js";
import type { LedgerService } from "../application/ledgers/ledger-service.js";
import type { Activity } from "../application/ledgers/runtime.js";
import { DeadLetterService } from "../application/operations/dead-letter-service.js";
import { StatusService } from "../application/operations/status-service.js";
import type { EventHandler } from "../application/projection/event-handler.js";
import { ProjectionService } from "../application/projection/projection-service.js";
import { DirectDelivery } from "../application/publishing/direct-delivery.js";
import { AccountQueries } from "../application/queries/account-queries.js";
import { HistoryQueries } from "../application/queries/history-queries.js";
import { ActiveGeneration } from "../application/read-model/active-generation.js";
import { BackgroundRebuild } from "../application/rebuild/background-rebuild.js";
import { GenerationBuilder } from "../application/rebuild/generation-builder.js";
import { RebuildService } from "../application/rebuild/rebuild-service.js";
import { EffectiveStatements } from "../application/reports/effective-statements.js";
import { ReportQueries } from "../application/reports/report-queries.js";
import { SealQueries } from "../application/seals/seal-queries.js";
import type { Sha256 } from "../application/seals/seal-store.js";
import { Sealer } from "../application/seals/sealer.js";
import { topicAudit } from "../application/verify/events/topic-audit.js";
import { SealCheck } from "../application/verify/seal-check.js";
import { VerifyService } from "../application/verify/verify-service.js";
import { SentEvents } from "../application/webhooks/sent-events.js";
import type { DeliverySources } from "../application/webhooks/webhook-delivery.js";
import { WebhookService } from "../application/webhooks/webhook-service.js";
import { emailSpellings } from "../infrastructure/contacts/emails.js";
import { PostgresWriteModel } from "../infrastructure/postgres/accounts/postgres-write-model.js";
import { PostgresBackups } from "../infrastructure/postgres/backup/postgres-backups.js";
import { GroupCommit, type CommitReport } from "../infrastructure/postgres/commit/group-commit.js";
import { PostgresExports } from "../infrastructure/postgres/export/postgres-exports.js";
import { checkedEpoch } from "../infrastructure/postgres/failover/checked-epoch.js";
import { PostgresEpochStore } from "../infrastructure/postgres/failover/postgres-epoch-store.js";
import { ServerGuard } from "../infrastructure/postgres/failover/server-guard.js";
import { PostgresFeed } from "../infrastructure/postgres/feed/postgres-feed.js";
import { journalAudit } from "../infrastructure/postgres/history/journal-audit.js";
import { journalLookup } from "../infrastructure/postgres/history/journal-lookup.js";
import { JournalScrubber } from "../infrastructure/postgres/history/journal-scrubber.js";
import { PostgresHistory } from "../infrastructure/postgres/history/postgres-history.js";
import { PostgresLedgerSearch } from "../infrastructure/postgres/history/postgres-ledger-search.js";
import { journalReplay, publishWhatWaits } from "../infrastructure/postgres/outbox/journal-replay.js";
import { journalScan } from "../infrastructure/postgres/outbox/journal-scan.js";
import { outboxBacklog } from "../infrastructure/postgres/outbox/outbox-backlog.js";
import { Outbox } from "../infrastructure/postgres/outbox/outbox.js";
import { PollingPublisher } from "../infrastructure/postgres/outbox/polling-publisher.js";
import { PostgresDeadLetters } from "../infrastructure/postgres/outbox/postgres-dead-letters.js";
import { PostgresKeys } from "../infrastructure/postgres/postgres-keys.js";
import { PostgresRules } from "../infrastructure/postgres/postgres-rules.js";
import { postgresUnits } from "../infrastructure/postgres/postgres-units.js";
import { PostgresBuildLog } from "../infrastructure/postgres/read-model/postgres-build-log.js";
import {
  generationsToRead,
  generationsToWrite,
} from "../infrastructure/postgres/read-model/postgres-generations.js";
import { PostgresReports } from "../infrastructure/postgres/reports/postgres-reports.js";
import { PostgresSeals } from "../infrastructure/postgres/seals/postgres-seals.js";
import { ReportQueues } from "../infrastructure/postgres/reports/report-queues.js";
import { unbuiltIndexes } from "../infrastructure/postgres/schema/large-indexes.js";
import { migrationLevels } from "../infrastructure/postgres/schema/migrate.js";
import { commitProbe } from "../infrastructure/postgres/status/commit-probe.js";
import { vacuumBlockers } from "../infrastructure/postgres/status/vacuum-blockers.js";
import { readWriteSide } from "../infrastructure/postgres/status/write-side.js";
import { PostgresPersonalEvents } from "../infrastructure/postgres/webhooks/personal-events.js";
import { PoolShare } from "../infrastructure/postgres/webhooks/pool-share.js";
import { PostgresLedgerClock } from "../infrastructure/postgres/time/postgres-ledger-clock.js";
import { PostgresDeliveries } from "../infrastructure/postgres/webhooks/postgres-deliveries.js";
import { PostgresWebhooks } from "../infrastructure/postgres/webhooks/postgres-webhooks.js";
import { newAccountId } from "../infrastructure/system/new-account-id.js";
import { tracedHandler, tracedPublisher } from "../infrastructure/telemetry/traced.js";
import type { Operations } from "../presentation/cli/actions.js";
import type { Services } from "../presentation/http/routes/services.js";
import type { Stores } from "./stores.js";
import type { Telemetry } from "./telemetry.js";

/** One ledger's services, joined to their adapters. Nothing runs until a role or a command starts it. */
export interface Wiring
  extends Services, Omit<Operations, "prepare" | "stopping" | "database" | "otherLedgers"> {
  readonly repository: GroupCommit;
  readonly guard: ServerGuard;
  readonly keys: PostgresKeys;
  readonly scrubber: JournalScrubber;
  readonly dueHolds: DueHolds;
  readonly relay: PollingPublisher;
  readonly projector: EventHandler;
  readonly deadLetterTable: PostgresDeadLetters;
  readonly feed: Feed;
  readonly deliveries: DeliverySources;
}

interface Options {
  /** For the default ledger. */
  readonly ledgers?: LedgerService;
  /** For a ledger that sleeps. */
  readonly activity?: Activity;
}

export function wire(
  stores: Stores,
  { prometheus, tracer }: Telemetry,
  { ledgers, activity }: Options,
): Wiring {
  const { ledgerName, logger, database, keyedDatabase, readStore: store, kafka, deployment } = stores;
  const writeModel = new PostgresWriteModel(database, keyedDatabase);
  const journal = new PostgresHistory(database);
  const generations = generationsToWrite(keyedDatabase, deployment);
  const guard = new ServerGuard(stores.epochs, stores.pools, stores.clock);

  // The feed and webhooks.
  const feedStore = new PostgresFeed(database, keyedDatabase);
  const feedWatcher = new FeedWatcher(feedStore, activity?.whenAwake);
  const feed = new Feed(feedStore, feedWatcher, stores.waitingReaders.share());
  const webhookDatabase = new PoolShare(database, stores.webhookConnections);
  const sender = stores.webhookSender;
  const webhooks = new WebhookService(new PostgresWebhooks(database, stores.isNamed), feed, sender);
  const personal = new PostgresPersonalEvents(database, webhookDatabase);
  const deliveries = {
    store: new PostgresDeliveries(database, webhookDatabase),
    feed: new Feed(new PostgresFeed(webhookDatabase, keyedDatabase), feedWatcher),
    sent: new SentEvents(new PostgresEpochStore(database), journalLookup(database), logger),
    personal,
    sender,
    logger,
    onAttempt: (delivered: boolean) => prometheus.webhookAttempt(delivered),
  };

  // From the outbox to the read model.
  const projection = new ProjectionService(
    store,
    generations,
    writeModel,
    () => checkedEpoch(keyedDatabase, guard),
    (timesMs) => prometheus.projected(timesMs, stores.clock.nowMs()),
  );
  const projector = tracer ? tracedHandler(projection, tracer) : projection;
  const deadLetterTable = new PostgresDeadLetters(database);
  const transport = kafka?.publisher ?? new DirectDelivery(projector, deadLetterTable, prometheus, logger);
  const publisher = tracer ? tracedPublisher(transport, tracer) : transport;
  const outbox = new Outbox(stores.relayDatabase, guard, deployment);
  const relay = new PollingPublisher(outbox, publisher, stores.linger, (count) => {
    prometheus.published(count);
    feedWatcher.relayed();
  });

  // Commands and queries.
  const onCommit = ({ commands, events, seconds }: CommitReport): void => {
    prometheus.committed(commands, seconds);
    if (events === 0) return;
    relay.committed(commands, seconds);
    activity?.touch();
  };
  const repository = new GroupCommit(stores.commitDatabase, guard, onCommit, stores.queuedCommands);
  const currencies = new Currencies(postgresUnits(database));
  const commands = new CommandService(monitored(repository, logger), stores.verifiers, currencies);
  const activeGeneration = new ActiveGeneration(generationsToRead(database, store.kind));
  const accounts = new AccountQueries(writeModel, store, activeGeneration, emailSpellings);
  const clock = new PostgresLedgerClock(database, guard);
  const rules = new RulesService(new PostgresRules(database), clock);
  const reports = new PostgresReports(new ReportQueues(database, guard, stores.scans));
  const history = new HistoryQueries(journal, accounts, clock);
  guard.onChange(() => {
    void currencies.reload();
    activeGeneration.forget();
  });

  // Operators' tools.
  const epochStore = new PostgresEpochStore(database);
  const buildLog = new PostgresBuildLog(database, store.kind);
  const rebuildLock = stores.lock("rebuild");
  const rebuilds = new RebuildService(
    new GenerationBuilder(store, generations, buildLog, writeModel),
    store,
    generations,
    buildLog,
    rebuildLock,
  );
  const backgroundRebuild = new BackgroundRebuild(rebuilds, logger);
  const deadLetters = new DeadLetterService(
    stores.deadLetterTopic ? [deadLetterTable, stores.deadLetterTopic] : [deadLetterTable],
    projector,
    stores.lock("redrive"),
  );
  const backlogs = kafka ? [outboxBacklog(database), kafka.backlog] : [outboxBacklog(database)];
  const sealStore = new PostgresSeals(database);
  const sha256 = (): Sha256 => createHash("sha256");
  const sealCheck = new SealCheck(sealStore, sha256);
  const readModelCheck = new VerifyService({
    writeModel,
    history: journal,
    store,
    generations,
    backlogs,
    audit: journalAudit(database),
    seals: sealCheck,
  });
  const replay =
    kafka && journalReplay(database, outbox, { live: publisher, to: (topic) => kafka.publisherTo(topic) });
  const auditTopic =
    kafka &&
    topicAudit({
      log: kafka.eventLog,
      lookup: journalLookup(database),
      journal: journalScan(database, outbox, publisher),
      epochs: epochStore,
    });
  const status = new StatusService({
    ledger: ledgerName,
    dependencies: stores.dependencies,
    migrations: () => migrationLevels(database),
    unbuiltIndexes: () => unbuiltIndexes(database),
    webhooks: () => webhooks.list(),
    writeSide: () => readWriteSide(database, deployment),
    commitProblems: commitProbe(keyedDatabase),
    vacuumBlockers: () => vacuumBlockers(database),
    failureReports: stores.failureReports,
    consumers: kafka,
    generations,
    store,
    buildLog,
    rebuildLock,
    deadLetters,
  });

  const scrubber = new JournalScrubber(database);
  const keys = new PostgresKeys(keyedDatabase);
  const operations = {
    backups: new PostgresBackups(database, ledgerName),
    imports: new ImportService(
      new CommandService(repository, {}, currencies),
      writeModel,
      newAccountId,
      epochStore,
      currencies,
    ),
    keys,
    webhooks,
    rebuilds,
    backgroundRebuild,
    deadLetters,
    readModelCheck,
    sealer: new Sealer(sealStore, sha256),
    sealCheck,
    relayWaiting: (stopping: AbortSignal) => publishWhatWaits(database, outbox, publisher, stopping),
    replay,
    auditTopic,
    status,
  };
  return {
    ledgerName,
    ledgers,
    commands,
    accounts,
    history,
    ledger: new PostgresLedgerSearch(database, clock),
    rules,
    seals: new SealQueries(sealStore),
    reports: new ReportQueries(reports, clock, rules),
    effective: new EffectiveStatements(reports, accounts, clock),
    newAccountId,
    exports: new ExportQueries(new PostgresExports(new ReportQueues(database, guard, stores.scans)), clock),
    currencies,
    erasures: { finish: (id) => scrubber.finish(id).then(() => personal.waitForDeliveries()) },
    scrubber,
    repository,
    guard,
    deadLetterTable,
    dueHolds: journal,
    relay,
    projector,
    feed,
    deliveries,
    ...operations,
  };
}
