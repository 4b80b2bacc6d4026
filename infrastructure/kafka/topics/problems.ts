import type { Cluster } from "kafkajs";
import { anyBroker } from "../kafkajs/cluster.js";
import { describeConfigs, describeTopics, NO_LEADER, type TopicState } from "./describe.js";
import { USUAL_REPLICAS, type Config } from "./wanted.js";

const MIN_IN_SYNC = "min.insync.replicas";
const UNCLEAN_ELECTION = "unclean.leader.election.enable";
const CLEANUP = "cleanup.policy";

export interface TopicProblems {
  /** Of our own topics. Topics that have the same problem share a sentence. */
  readonly ours: string[];
  /** Of the topic in which Kafka keeps every group's members and offsets. */
  readonly ofOffsets: string[];
}

/** What stops the topics from working, or lets them lose a message that they have acknowledged. */
export async function topicProblems(
  cluster: Cluster,
  names: readonly string[],
  replicationFactor: number | undefined,
): Promise<TopicProblems> {
  const { topics, offsetsTopic, knownBrokers } = await describeTopics(cluster, names);
  const offsets = offsetsTopic ? [offsetsTopic] : [];
  const configs = await describeConfigs(
    await anyBroker(cluster),
    "TOPIC",
    [...topics, ...offsets].map(({ topic }) => topic),
    [MIN_IN_SYNC, UNCLEAN_ELECTION, CLEANUP],
  );
  const wantedReplicas = replicationFactor ?? Math.min(USUAL_REPLICAS, knownBrokers);

  function sentences(
    states: readonly TopicState[],
    judge: (state: TopicState, config: Config) => string[],
  ): string[] {
    const topicsByProblem = new Map<string, string[]>();
    for (const state of states.filter(({ refusal }) => refusal === undefined)) {
      for (const problem of judge(state, configs.get(state.topic) ?? {}))
        topicsByProblem.set(problem, [...(topicsByProblem.get(problem) ?? []), state.topic]);
    }
    return [...topicsByProblem].map(
      ([problem, named]) => `Kafka topic${named.length > 1 ? "s" : ""} ${named.join(", ")}: ${problem}`,
    );
  }

  return {
    ours: sentences(topics, (state, config) => [
      ...outages(state, config),
      ...weaknesses(state, config, wantedReplicas),
    ]),
    ofOffsets: sentences(offsets, outages),
  };
}

function outages({ partitions }: TopicState, config: Config): string[] {
  if (partitions.some(({ leader }) => leader === NO_LEADER))
    return ["a partition has no leader. Start the brokers that hold it."];
  const needed = Number(config[MIN_IN_SYNC] ?? 1);
  return partitions.some(({ isr, replicas }) => isr.length < Math.min(needed, replicas.length))
    ? [`fewer than ${needed} replicas are in sync, so writes are refused. Start the brokers that are down.`]
    : [];
}

function weaknesses({ partitions }: TopicState, config: Config, wantedReplicas: number): string[] {
  const replicas = Math.min(...partitions.map((partition) => partition.replicas.length));
  const found: string[] = [];
  if (replicas < wantedReplicas)
    found.push(
      `the replication factor is ${replicas}, not ${wantedReplicas}, so events can be lost with a broker. Add replicas with kafka-reassign-partitions.`,
    );
  if (replicas > 1 && wantedReplicas > 1 && config[MIN_IN_SYNC] === "1")
    found.push(
      `${MIN_IN_SYNC} is 1, so an event can be acknowledged by one broker and lost with it. Set it to 2.`,
    );
  if (replicas > 1 && config[UNCLEAN_ELECTION] === "true")
    found.push(
      `${UNCLEAN_ELECTION} is true, so a replica that lacks events can become the leader. Set it to false.`,
    );
  if (config[CLEANUP]?.includes("compact"))
    found.push(`${CLEANUP} is compact, which keeps only each account's last event. Set it to delete.`);
  return found;
}
