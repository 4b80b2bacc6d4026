import { freePort, startKafka, startMongo, startPostgres, type Server } from "../../servers/index.js";
import { LOOPBACK } from "../../servers/ports.js";

export type Store = "postgres" | "kafka" | "mongo";

export const STORES: readonly Store[] = ["postgres", "kafka", "mongo"];

/** A listener of the broker that advertises a proxy, so that one instance can be cut off alone. */
export interface KafkaDoor {
  readonly port: number;
  readonly proxyPort: number;
}

export interface Servers extends Readonly<Record<Store, Server>> {
  readonly doors: readonly [KafkaDoor, KafkaDoor, KafkaDoor];
  dispose(): Promise<void>;
}

/** Private servers, shared by all the seeds of a run. */
export async function startServers(): Promise<Servers> {
  const door = async (): Promise<KafkaDoor> => ({ port: await freePort(), proxyPort: await freePort() });
  const doors = await Promise.all([door(), door(), door()]);
  const starting: [Promise<Server>, Promise<Server>, Promise<Server>] = [
    startPostgres(),
    startBroker(doors),
    startMongo(),
  ];
  const dispose = async (): Promise<void> => {
    await Promise.allSettled(starting.map(async (server) => (await server).dispose()));
  };
  try {
    const [postgres, kafka, mongo] = await Promise.all(starting);
    return { postgres, kafka, mongo, doors, dispose };
  } catch (error) {
    await dispose();
    throw error;
  }
}

async function startBroker(doors: readonly KafkaDoor[]): Promise<Server> {
  const port = await freePort();
  const listener = (index: number, at: number): string => `DOOR${index}://${LOOPBACK}:${at}`;
  return startKafka({
    port,
    listeners: doors.map((door, index) => listener(index, door.port)),
    // A JVM that lives for a minute never earns back the work of its optimising compiler.
    javaOptions: ["-XX:TieredStopAtLevel=1"],
    properties: {
      "advertised.listeners": [
        `PLAINTEXT://${LOOPBACK}:${port}`,
        ...doors.map((door, index) => listener(index, door.proxyPort)),
      ].join(),
      "listener.security.protocol.map": [
        "CONTROLLER",
        "PLAINTEXT",
        ...doors.map((_, index) => `DOOR${index}`),
      ]
        .map((name) => `${name}:PLAINTEXT`)
        .join(),
      // A killed broker may not return until its old session has ended, by default after 9 s.
      "broker.session.timeout.ms": 4_000,
      "broker.heartbeat.interval.ms": 500,
    },
  });
}
