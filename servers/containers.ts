import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { freePort } from "./index.js";

export interface Container {
  readonly url: string;
  dispose(): Promise<unknown>;
}

const STARTUP_TIMEOUT_MS = 180_000;

// Imported on demand: it is slow to load, and of no use without an engine.
const library = (): Promise<typeof import("testcontainers")> => import("testcontainers");

export async function dockerAnswers(): Promise<boolean> {
  const { DOCKER_HOST, XDG_RUNTIME_DIR = "/run" } = process.env;
  const folders = [
    "/var/run",
    XDG_RUNTIME_DIR,
    join(homedir(), ".docker/run"),
    join(homedir(), ".docker/desktop"),
  ];
  if (!DOCKER_HOST && !folders.some((folder) => existsSync(join(folder, "docker.sock")))) return false;
  const { getContainerRuntimeClient } = await library();
  return getContainerRuntimeClient().then(
    () => true,
    () => false,
  );
}

export async function postgresContainer(maxConnections: number): Promise<Container> {
  const { GenericContainer, Wait } = await library();
  const password = crypto.randomUUID();
  const container = await new GenericContainer("postgres:18")
    .withEnvironment({ POSTGRES_PASSWORD: password, POSTGRES_INITDB_ARGS: "--encoding=UTF8 --locale=C" })
    .withCommand(["postgres", "-c", `max_connections=${maxConnections}`])
    .withExposedPorts(5432)
    // The first such line comes from the temporary server that the image initialises the data with.
    .withWaitStrategy(Wait.forLogMessage(/ready to accept connections/, 2))
    .withStartupTimeout(STARTUP_TIMEOUT_MS)
    .start();
  return {
    url: `postgres://postgres:${password}@${container.getHost()}:${container.getMappedPort(5432)}/postgres`,
    dispose: () => container.stop(),
  };
}

export async function kafkaContainer(): Promise<Container> {
  const { GenericContainer, Wait, getContainerRuntimeClient } = await library();
  // A broker must know its outside address before it starts, so the port cannot be left to Docker.
  const port = await freePort();
  const url = `${(await getContainerRuntimeClient()).info.containerRuntime.host}:${port}`;
  const container = await new GenericContainer("apache/kafka:4.1.0")
    .withEnvironment({
      KAFKA_NODE_ID: "1",
      KAFKA_PROCESS_ROLES: "broker,controller",
      KAFKA_LISTENERS: "PLAINTEXT://:9092,CONTROLLER://:9093",
      KAFKA_ADVERTISED_LISTENERS: `PLAINTEXT://${url}`,
      KAFKA_CONTROLLER_LISTENER_NAMES: "CONTROLLER",
      KAFKA_CONTROLLER_QUORUM_VOTERS: "1@localhost:9093",
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1",
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0",
    })
    .withExposedPorts({ container: 9092, host: port })
    .withWaitStrategy(Wait.forLogMessage(/Kafka Server started/))
    .withStartupTimeout(STARTUP_TIMEOUT_MS)
    .start();
  return { url, dispose: () => container.stop() };
}

export async function mongoContainer(): Promise<Container> {
  const { GenericContainer, Wait } = await library();
  const container = await new GenericContainer("mongo:7")
    .withExposedPorts(27017)
    .withWaitStrategy(Wait.forLogMessage(/Waiting for connections/))
    .withStartupTimeout(STARTUP_TIMEOUT_MS)
    .start();
  return {
    url: `mongodb://${container.getHost()}:${container.getMappedPort(27017)}/accountd`,
    dispose: () => container.stop(),
  };
}
