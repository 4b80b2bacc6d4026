import { newClusterId, startKafkaNode, type KafkaOptions } from "./kafka.js";
import { freePort } from "../processes/ports.js";
import type { Server } from "../processes/server.js";
import { disposeAll, startAll } from "../processes/start-all.js";

const BROKER_IDS = [1, 2, 3];
const CONTROLLER_ID = 0;

export interface KafkaCluster {
  /** Every broker's `host:port`, joined by commas. */
  readonly url: string;
  /** The broker at index `i` has the node id `i + 1`. */
  readonly brokers: readonly Server[];
  dispose(): Promise<void>;
}

/** Three brokers. The controller is a server of its own, so that any number of brokers can be down. */
export async function startKafkaCluster(
  options: Pick<KafkaOptions, "properties"> = {},
): Promise<KafkaCluster> {
  const cluster = { clusterId: newClusterId(), controller: { id: CONTROLLER_ID, port: await freePort() } };
  const common = {
    // Four of Java's optimising compilers would take a small machine's every core.
    javaOptions: ["-Xmx384m", "-XX:TieredStopAtLevel=1"],
    properties: {
      "offsets.topic.replication.factor": BROKER_IDS.length,
      "log.cleaner.dedupe.buffer.size": 8 * 1024 * 1024,
      ...options.properties,
    },
  };
  const servers = await startAll([
    ...BROKER_IDS.map((id) => startKafkaNode({ ...cluster, id, roles: ["broker"] }, common)),
    startKafkaNode(
      { ...cluster, id: CONTROLLER_ID, roles: ["controller"] },
      { ...common, port: cluster.controller.port },
    ),
  ]);
  const brokers = servers.slice(0, BROKER_IDS.length);
  return { url: brokers.map((broker) => broker.url).join(), brokers, dispose: () => disposeAll(servers) };
}
