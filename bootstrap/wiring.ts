import { CommandService } from "../application/commands/command-service.js";
import type { DueHolds } from "../application/commands/hold-sweeper.js";
import { ProjectionService } from "../application/projection/projection-service.js";
import { DirectDelivery } from "../application/publishing/direct-delivery.js";
import { AccountQueries } from "../application/queries/account-queries.js";
import { HistoryQueries } from "../application/queries/history-queries.js";
import { ActiveGeneration } from "../application/read-model/active-generation.js";
import { RebuildService } from "../application/rebuild/rebuild-service.js";
import type { Logger } from "../application/runtime/logger.js";
import { PostgresWriteModel } from "../infrastructure/postgres/accounts/postgres-write-model.js";
import { GroupCommit } from "../infrastructure/postgres/commit/group-commit.js";
import { PostgresHistory } from "../infrastructure/postgres/history/postgres-history.js";
import { Outbox } from "../infrastructure/postgres/outbox/outbox.js";
import { PollingPublisher } from "../infrastructure/postgres/outbox/polling-publisher.js";
import { PostgresParking } from "../infrastructure/postgres/outbox/postgres-parking.js";
import { PostgresBuildLog } from "../infrastructure/postgres/read-model/postgres-build-log.js";
import {
  generationsToRead,
  generationsToWrite,
} from "../infrastructure/postgres/read-model/postgres-generations.js";
import { newAccountId, systemClock } from "../infrastructure/system/clock.js";
import type { Services } from "../presentation/http/services.js";
import type { Stores } from "./stores.js";

/** Every service joined to its adapters. Nothing runs until a role starts it. */
export interface Wiring extends Services {
  readonly repository: GroupCommit;
  readonly dueHolds: DueHolds;
  readonly relay: PollingPublisher;
  readonly projection: ProjectionService;
  readonly rebuilds: RebuildService;
}

export function wire(stores: Stores, logger: Logger): Wiring {
  const { database, readStore, deployment } = stores;
  const writeModel = new PostgresWriteModel(database);

  const generations = generationsToWrite(database, deployment);
  const projection = new ProjectionService(readStore, generations, writeModel);
  const buildLog = new PostgresBuildLog(database, readStore.kind);
  const rebuilds = new RebuildService(readStore, generations, buildLog, writeModel);

  const publisher =
    stores.kafka?.publisher ?? new DirectDelivery(projection, new PostgresParking(database), logger);
  const relay = new PollingPublisher(new Outbox(database, deployment), publisher);

  const repository = new GroupCommit(stores.commitDatabase, systemClock, ({ events }) => {
    if (events > 0) relay.wake();
  });
  const commands = new CommandService(repository, {});

  const activeGeneration = new ActiveGeneration(generationsToRead(database, readStore.kind));
  const accounts = new AccountQueries(writeModel, readStore, activeGeneration);

  const past = new PostgresHistory(database);
  const history = new HistoryQueries(past, accounts);

  return {
    commands,
    accounts,
    history,
    dueHolds: past,
    newAccountId,
    repository,
    relay,
    projection,
    rebuilds,
  };
}
