import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { cached } from "./cache.js";
import { LOOPBACK, freePort, isListening } from "./ports.js";
import { run } from "./processes.js";
import { startServer, type Launch, type Place, type Server, type ServerOptions } from "./server.js";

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

export function startKafka(options: KafkaOptions = {}): Promise<Server> {
  return startServer(
    {
      name: "kafka",
      stopSignal: "SIGTERM",
      abortSignal: "SIGKILL",
      prepare: (place) => prepare(place, options),
    },
    options,
  );
}

async function prepare(place: Place, options: KafkaOptions): Promise<Launch> {
  const java = [
    "-Xmx768m",
    "-XX:+UseSerialGC",
    "-XX:-UsePerfData",
    `-Djava.io.tmpdir=${place.tempDir}`,
    "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
    ...(options.javaOptions ?? []),
    "--class-path",
    join(await installKafka(), "*"),
  ];
  const config = join(place.tempDir, "server.properties");
  await writeFile(config, brokerProperties(place, await freePort(), options));

  if (!existsSync(join(place.dataDir, "meta.properties"))) {
    const clusterId = randomBytes(16).toString("base64url");
    await run("java", [
      ...java,
      "kafka.tools.StorageTool",
      "format",
      `--cluster-id=${clusterId}`,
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

function brokerProperties({ port, dataDir }: Place, controllerPort: number, options: KafkaOptions): string {
  const { listeners = [], advertisedPort = port } = options;
  const controller = `${LOOPBACK}:${controllerPort}`;
  const properties = {
    "node.id": 1,
    "process.roles": "broker,controller",
    "log.dirs": dataDir,
    listeners: [`PLAINTEXT://${LOOPBACK}:${port}`, `CONTROLLER://${controller}`, ...listeners].join(),
    "advertised.listeners": [`PLAINTEXT://${LOOPBACK}:${advertisedPort}`, ...listeners].join(),
    "listener.security.protocol.map": [
      "CONTROLLER:PLAINTEXT",
      ...PROTOCOLS.map((name) => `${name}:${name}`),
    ].join(),
    "controller.listener.names": "CONTROLLER",
    "controller.quorum.voters": `1@${controller}`,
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
