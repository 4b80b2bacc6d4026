export { installKafka, startKafka, type KafkaOptions } from "./kafka.js";
export { installMongo, startMongo, type MongoOptions } from "./mongo.js";
export { freePort } from "./ports.js";
export { installPostgres } from "./postgres-binaries.js";
export { startPostgres, type PostgresOptions } from "./postgres.js";
export type { Server, ServerOptions } from "./server.js";
export { startKafkaCluster, type KafkaCluster } from "./kafka-cluster.js";
export { commandOn, startMongoReplicaSet, type MongoReplicaSet } from "./mongo-replica-set.js";
export {
  REPLICATION_SETTINGS,
  caughtUp,
  promote,
  setSynchronous,
  startStandby,
} from "./postgres-replication.js";
