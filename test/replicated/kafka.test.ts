import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, expect, it } from "vitest";
import { done } from "../../domain/either.js";
import { startKafkaCluster, type KafkaCluster } from "../../scripts/servers/index.js";
import { DEAD, MAIN, event, recorder, rig, text } from "../kafka/rig.js";
import { describeOn, eventually } from "../support/servers.js";
import { createTopic, reassign } from "./kafka-cluster.js";

const ACCOUNTS = ["a", "b", "c", "d", "e", "f"];
const round = (name: string) => ACCOUNTS.map((accountId) => event(`${accountId} ${name}`, { accountId }));
const payloadsOf = (...names: string[]) => names.flatMap(round).map(({ payload }) => payload);

describeOn(["native-kafka"], "three Kafka brokers", () => {
  let cluster: KafkaCluster;
  beforeAll(async () => {
    cluster = await startKafkaCluster();
  });
  afterAll(() => cluster.dispose());

  /** A client for setting the scene, and a transport that is opened once the scene is set. */
  function scene() {
    const brokers = cluster.url.split(",");
    const prefix = `${randomUUID()}-`;
    const platform = rig({ brokers, topicPrefix: "platform-" });
    return { platform, prefix, open: (more = {}) => rig({ brokers, topicPrefix: prefix, ...more }) };
  }

  it("publishes each event once when a partition moves to a broker that has already answered", async () => {
    const { platform, prefix, open } = scene();
    await createTopic(platform, prefix + MAIN, [[1], [2]]);
    const kafka = open();
    await kafka.ready();
    expect(await kafka.transport.publisher.publish(round("before"))).toEqual(done);

    await reassign(platform, prefix + MAIN, 0, [2]);
    expect(await kafka.transport.publisher.publish(round("after"))).toEqual(done);

    const published = (await open().read(MAIN, 1)).map(({ value }) => text(value));
    expect(published.toSorted()).toEqual(payloadsOf("before", "after").sort());
  });

  it("dead-letters each message once when a partition moves likewise", async () => {
    const { platform, prefix, open } = scene();
    await createTopic(platform, prefix + DEAD, [[1], [2]]);
    const kafka = open({ retryDelaysMs: [] });
    kafka.transport.consume(recorder(() => ({ kind: "rejected", reason: "no" })));
    await kafka.ready();
    expect(await kafka.transport.publisher.publish(round("before"))).toEqual(done);
    await eventually(async () => expect(await kafka.committed()).toBe(6));

    await reassign(platform, prefix + DEAD, 0, [2]);
    expect(await kafka.transport.publisher.publish(round("after"))).toEqual(done);
    await eventually(async () => expect(await kafka.committed()).toBe(12));

    const letters = (await open().read(DEAD, 1)).map(({ value }) => text(value));
    expect(letters.toSorted()).toEqual(payloadsOf("before", "after").sort());
  });
});
