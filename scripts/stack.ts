// Runs accountd on a PostgreSQL, a Kafka and a MongoDB of its own. Their data lasts until it stops.
import { serve, stopRequested } from "./serve.js";
import { startKafka, startMongo, startPostgres } from "../servers/index.js";

// Leaving early needs no clean-up here: every server ends with this process.
console.error("Starting PostgreSQL, Kafka and MongoDB…");
const servers = await Promise.all([startPostgres(), startKafka(), startMongo()]).catch((error: unknown) => {
  console.error(`Cannot start the servers: ${error instanceof Error ? error.message : String(error)}`);
  return process.exit(1);
});

const [postgres, kafka, mongo] = servers;
const settings = { DATABASE_URL: postgres.url, KAFKA_BROKERS: kafka.url, MONGO_URL: mongo.url };
for (const [name, value] of Object.entries(settings)) console.log(`export ${name}=${value}`);
console.error("Ctrl-C stops everything and deletes the data.");

const service = serve(settings);
await Promise.race([stopRequested(), service.exitCode]);
// accountd goes first: it needs the servers to drain.
process.exitCode = await service.stop();
await Promise.all(servers.map((server) => server.dispose()));
