import { EpochService } from "../application/epochs/epoch-service.js";
import { readModelEvidence, topicEvidence, type SeparateReadStore } from "../application/epochs/evidence.js";
import type { EventLog } from "../application/publishing/event-log.js";
import type { Logger } from "../application/runtime/logger.js";
import type { Database } from "../infrastructure/postgres/connection/database.js";
import { PostgresEpochStore } from "../infrastructure/postgres/failover/postgres-epoch-store.js";
import { journalLookup } from "../infrastructure/postgres/history/journal-lookup.js";
import { generationsToRead } from "../infrastructure/postgres/read-model/postgres-generations.js";

/** The epoch service, with the evidence that this process's stores can give. */
export function epochsOf(
  database: Database,
  eventLog: EventLog | undefined,
  mongo: SeparateReadStore | undefined,
  logger: Logger,
): EpochService {
  const store = new PostgresEpochStore(database);
  const journal = journalLookup(database);
  const topic = eventLog && topicEvidence(eventLog, journal, store);
  const readModel = mongo && readModelEvidence(mongo, generationsToRead(database, "mongodb"), journal);
  return new EpochService({ store, journal, topic, readModel }, logger);
}
