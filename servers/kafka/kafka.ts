import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { cached } from "../downloads/cache.js";
import { LOOPBACK, freePort, isListening } from "../processes/ports.js";
import { run } from "../processes/processes.js";
import {
  startServer,
  type Launch,
  type Place,
  type Server,
  type ServerOptions,
} from "../processes/server.js";

const KAFKA_VERSION = "4.3.2";
const SLF4J_VERSION = "2.0.20";
const OLDEST_JAVA = 17;
const PROTOCOLS = ["PLAINTEXT", "SSL", "SASL_PLAINTEXT", "SASL_SSL"];

export interface KafkaOptions extends ServerOptions {
  /** Broker properties, laid over the defaults. */
  readonly properties?: Readonly<Record<string, string | number | boolean>>;
  /** Further listeners, bound and advertised as given, such as `SASL_PLAINTEXT://127.0.0.1:19093`. */
  readonly listeners?: readonly string[];
  /** The port that clients are told to use: a proxy's, or they would go round it after bootstrapping. */
  readonly advertisedPort?: number;
  /** Passwords by user name, for both SCRAM mechanisms. */
  readonly scramUsers?: Readonly<Record<string, string>>;
  readonly javaOptions?: readonly string[];
  /** Further folders of classes, such as a topic policy's. */
  readonly classPath?: readonly string[];
}

/** A server's place in its cluster. */
export interface KafkaNode {
  readonly id: number;
  readonly roles: readonly ("broker" | "controller")[];
  readonly clusterId: string;
  readonly controller: { readonly id: number; readonly port: number };
}

/** Gives the folder of the broker's jars, or rejects with the reason why Kafka cannot be run. */
export async function installKafka(): Promise<string> {
  const java = Number(/version "(\d+)/.exec(await run("java", ["-version"]))?.[1]);
  if (java < OLDEST_JAVA) throw new Error(`Kafka needs Java ${OLDEST_JAVA} or later`);
  return cached(`kafka-${KAFKA_VERSION}`, (folder) =>
    run("mvn", [
      "--batch-mode",
      "--quiet",
      "--file",
      fileURLToPath(new URL("kafka.pom.xml", import.meta.url)),
      `-Dkafka.version=${KAFKA_VERSION}`,
      `-Dslf4j.version=${SLF4J_VERSION}`,
      `-DoutputDirectory=${folder}`,
      "dependency:copy-dependencies",
    ]),
  );
}

export const newClusterId = (): string => randomBytes(16).toString("base64url");

export async function startKafka(options: KafkaOptions = {}): Promise<Server> {
  const controller = { id: 1, port: await freePort() };
  return startKafkaNode(
    { id: 1, roles: ["broker", "controller"], clusterId: newClusterId(), controller },
    options,
  );
}

export function startKafkaNode(node: KafkaNode, options: KafkaOptions): Promise<Server> {
  return startServer(
    {
      name: "kafka",
      stopSignal: "SIGTERM",
      abortSignal: "SIGKILL",
      prepare: (place) => prepare(place, node, options),
    },
    options,
  );
}

async function prepare(place: Place, node: KafkaNode, options: KafkaOptions): Promise<Launch> {
  const java = [
    "-Xmx768m",
    "-XX:+UseSerialGC",
    "-XX:-UsePerfData",
    `-Djava.io.tmpdir=${place.tempDir}`,
    "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
    ...(options.javaOptions ?? []),
    "--class-path",
    [join(await installKafka(), "*"), ...(options.classPath ?? [])].join(delimiter),
  ];
  const config = join(place.tempDir, "server.properties");
  await writeFile(config, serverProperties(place, node, options));

  if (!existsSync(join(place.dataDir, "meta.properties"))) {
    await run("java", [
      ...java,
      "kafka.tools.StorageTool",
      "format",
      `--cluster-id=${node.clusterId}`,
      "-c",
      config,
      ...Object.entries(options.scramUsers ?? {}).flatMap(([name, password]) =>
        [256, 512].map((bits) => `--add-scram=SCRAM-SHA-${bits}=[name=${name},password=${password}]`),
      ),
    ]);
  }
  return {
    url: `${LOOPBACK}:${place.port}`,
    program: "java",
    args: [...java, "kafka.Kafka", config],
    isReady: () => isListening(place.port),
  };
}

function serverProperties({ port, dataDir }: Place, node: KafkaNode, options: KafkaOptions): string {
  const { listeners = [], advertisedPort = port } = options;
  const controller = `${LOOPBACK}:${node.controller.port}`;
  const isBroker = node.roles.includes("broker");
  const forClients = (at: number): string[] => [`PLAINTEXT://${LOOPBACK}:${at}`, ...listeners];
  const properties = {
    "node.id": node.id,
    "process.roles": node.roles.join(),
    "log.dirs": dataDir,
    listeners: [
      ...(isBroker ? forClients(port) : []),
      ...(node.roles.includes("controller") ? [`CONTROLLER://${controller}`] : []),
    ].join(),
    ...(isBroker && { "advertised.listeners": forClients(advertisedPort).join() }),
    "listener.security.protocol.map": [
      "CONTROLLER:PLAINTEXT",
      ...PROTOCOLS.map((name) => `${name}:${name}`),
    ].join(),
    "controller.listener.names": "CONTROLLER",
    "controller.quorum.voters": `${node.controller.id}@${controller}`,
    // The internal topics ask for three brokers by default.
    "offsets.topic.replication.factor": 1,
    "transaction.state.log.replication.factor": 1,
    "transaction.state.log.min.isr": 1,
    // The defaults, 50 partitions and 3 s, would only keep the first consumer waiting.
    "offsets.topic.num.partitions": 2,
    "group.initial.rebalance.delay.ms": 0,
    ...options.properties,
  };
  return Object.entries(properties)
    .map(([name, value]) => `${name}=${value}\n`)
    .join("");
}
