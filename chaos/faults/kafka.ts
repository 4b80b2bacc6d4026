import { Kafka, logLevel, type Admin, type ITopicMetadata } from "kafkajs";
import type { KafkaCluster, Server } from "../../servers/index.js";
import type { Random } from "../random.js";
import { PATIENCE_MS, persist } from "../time.js";

/** A broker may be frozen, so a request is soon given up and made again. */
const REQUEST_TIMEOUT_MS = 3_000;
const ELECTION_LIMIT_MS = 5_000;
const GROUP_OFFSETS = "__consumer_offsets";

/** Takes a broker away, brings it back, and waits until it is in sync, as an operator would. */
export async function restartBroker(
  kafka: KafkaCluster,
  broker: Server,
  takeAway: () => Promise<void>,
): Promise<void> {
  await takeAway();
  await broker.start();
  await replicasInSync(kafka);
}

export function replicasInSync(kafka: KafkaCluster): Promise<void> {
  return withAdmin(kafka, (admin) =>
    persist(ELECTION_LIMIT_MS, async () => {
      const { topics } = await admin.fetchTopicMetadata();
      const behind = topics.find(({ partitions }) =>
        partitions.some(({ isr, replicas }) => isr.length < replicas.length),
      );
      if (behind !== undefined) throw new Error(`A replica of ${behind.name} is not in sync`);
    }),
  );
}

/**
 * Gives about half of the partitions another leader, and returns once one of them has it. Those of the
 * groups' offsets are among them, so coordinators move too. The replicas are only put in another order.
 */
export function electLeaders(kafka: KafkaCluster, prefix: string, random: Random): Promise<void> {
  return withAdmin(kafka, async (admin) => {
    const names = (await admin.listTopics()).filter(
      (name) => name.startsWith(prefix) || name === GROUP_OFFSETS,
    );
    const describe = async (): Promise<ITopicMetadata[]> =>
      (await admin.fetchTopicMetadata({ topics: names })).topics;

    const topics = (await describe())
      .map(({ name, partitions }) => ({
        topic: name,
        partitionAssignment: partitions
          .filter(({ isr }) => isr.length > 1 && random.chance(50))
          .map(({ partitionId, leader, isr, replicas }) => {
            const successor = random.pick(isr.filter((id) => id !== leader));
            return {
              partition: partitionId,
              replicas: [successor, ...replicas.filter((id) => id !== successor)],
            };
          }),
      }))
      .filter(({ partitionAssignment }) => partitionAssignment.length > 0);
    await admin.alterPartitionReassignments({ topics });

    await persist(ELECTION_LIMIT_MS, async () => {
      const leaders = new Set(
        (await describe()).flatMap(({ name, partitions }) =>
          partitions.map(({ partitionId, leader }) => [name, partitionId, leader].join()),
        ),
      );
      const moved = topics.some(({ topic, partitionAssignment }) =>
        partitionAssignment.some(({ partition, replicas }) =>
          leaders.has([topic, partition, replicas[0]].join()),
        ),
      );
      if (!moved) throw new Error("No partition has a new leader");
    });
  });
}

/** Begins again with a new client until `use` succeeds. */
function withAdmin(kafka: KafkaCluster, use: (admin: Admin) => Promise<void>): Promise<void> {
  return persist(PATIENCE_MS, async () => {
    const admin = new Kafka({
      brokers: kafka.brokers.filter((broker) => broker.pid() !== undefined).map(({ url }) => url),
      logLevel: logLevel.NOTHING,
      requestTimeout: REQUEST_TIMEOUT_MS,
      retry: { retries: 1, initialRetryTime: 50 },
    }).admin();
    try {
      await admin.connect();
      await use(admin);
    } finally {
      await admin.disconnect();
    }
  });
}
