import kafkajs, { type Cluster, type Kafka } from "kafkajs";

/**
 * kafkajs's pool of broker connections, for requests whose replies we judge ourselves. Its public
 * interface shows the pool only to a partition assigner, so this makes a consumer that is never run.
 */
export function clusterOf(kafka: Kafka): Cluster {
  let shown: Cluster | undefined;
  kafka.consumer({
    groupId: "never-joined",
    allowAutoTopicCreation: false,
    partitionAssigners: [
      (context) => {
        shown = context.cluster;
        return kafkajs.PartitionAssigners.roundRobin(context);
      },
    ],
  });
  if (shown === undefined) throw new Error("kafkajs did not show its cluster");
  return shown;
}
