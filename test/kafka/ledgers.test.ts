import { randomUUID } from "node:crypto";
import { expect } from "vitest";
import { unavailable } from "../../application/runtime/unavailable.js";
import { done, left, right } from "../../domain/either.js";
import { EXAMPLES } from "../../presentation/http/asyncapi/examples.js";
import { describeOn, eventually } from "../support/servers/servers.js";
import { drained, Ledgers, publish } from "./ledgers-rig.js";
import { concurrentIt as it, event, headersOf, MAIN, recorder, text, type Rig } from "./rig.js";

const topicsOf = async (kafka: Rig): Promise<string[]> =>
  (await (await kafka.admin()).listTopics())
    .filter((topic) => topic.startsWith(kafka.prefix))
    .map((topic) => topic.slice(kafka.prefix.length));

const refusedWith = (cause: string) =>
  left(expect.objectContaining({ cause: expect.stringContaining(cause) }));

describeOn(["kafka"], "named ledgers on Kafka", () => {
  it("gives each one topic, made by its first event, and inspects it alone", async ({ rig }) => {
    const kafka = rig({ partitions: 2, perTypeTopics: true });
    const [one, never] = [kafka.transport.ledger("one"), kafka.transport.ledger("never")];
    await Promise.all([publish(kafka, "one", "a 1", "a 2"), publish(kafka, "two", "b 1")]);

    const messages = await kafka.read(`one.${MAIN}`, 2);
    expect(messages.map(({ value }) => text(value))).toEqual(["a 1", "a 2"]);
    expect(headersOf(messages[0]!).ce_source).toBe("/accountd/ledgers/one");
    expect(await one.backlog.size()).toEqual(right(2));
    expect(await one.backlog.waitingAmong(new Set(["a", "b"]))).toEqual(right(new Set(["a"])));
    for (const ledger of [one, never]) {
      expect(await ledger.ping()).toEqual(done);
      expect(await ledger.problems()).toEqual(right([]));
      expect(await ledger.obstacle()).toEqual(right(undefined));
      expect(await ledger.projectors()).toEqual(right(0));
    }
    expect(await never.backlog.size()).toEqual(right(0));
    expect(await never.eventLog.retained()).toEqual(
      right([0, 1].map((partition) => ({ partition, from: 0, to: 0 }))),
    );
    expect((await topicsOf(kafka)).filter((topic) => topic.includes(".")).sort()).toEqual([
      `one.${MAIN}`,
      `two.${MAIN}`,
    ]);
  });

  it("replays under the ledger's name, where the default ledger cannot", async ({ rig }) => {
    const kafka = rig();
    const { transport } = kafka;
    expect(await transport.createLedger("one")).toEqual(done);
    expect(
      await transport
        .ledger("one")
        .publisherTo("copy")
        .publish([event("theirs")]),
    ).toEqual(done);

    for (const topic of [`one.${MAIN}`, `later.${MAIN}`, `later_${MAIN}`, "one.copy"])
      expect(await transport.publisherTo(topic).publish([event("ours")])).toEqual(
        refusedWith("another ledger's topic"),
      );
    expect(await transport.publisherTo("audit.copy").publish([event("ours")])).toEqual(done);
    expect(await Promise.all(["one.copy", `one.${MAIN}`, "audit.copy"].map(kafka.count))).toEqual([1, 0, 1]);
  });

  it("publishes and projects beside a ledger whose topic is refused or deleted", async ({ rig }) => {
    const kafka = rig();
    const ledgers = new Ledgers();
    const [good, deleted] = [ledgers.add("good", recorder()), ledgers.add("deleted", recorder())];
    ledgers.add("not valid", recorder());
    kafka.transport.consumeLedgers(ledgers);
    await publish(kafka, "deleted", "a 1", "a 2");
    await drained(kafka, "deleted");
    await (await kafka.admin()).deleteTopics({ topics: [`${kafka.prefix}deleted.${MAIN}`] });

    const invalid = kafka.transport.ledger("not valid");
    const [refused] = await Promise.all([
      invalid.publisher.publish([event("x")]),
      publish(kafka, "good", "a 1"),
    ]);
    expect(refused).toEqual(refusedWith("allows no topic to be named"));
    expect(await invalid.problems()).toEqual(right([expect.stringContaining("allows no topic")]));
    await eventually(() => expect(good.seen).toEqual(["a 1"]));
    await eventually(() => publish(kafka, "deleted", "a 3"));
    await eventually(() => expect(deleted.seen).toEqual(["a 1", "a 2", "a 3"]));
  });

  it("joins no group without a ledger, follows the list, and works off what a sleeping ledger has", async ({
    rig,
  }) => {
    const kafka = rig({ partitions: 2 });
    const ledgers = new Ledgers();
    const members = () => kafka.transport.ledger("early").projectors();
    kafka.transport.consumeLedgers(ledgers);
    await publish(kafka, "early", "a 1");
    expect(await members()).toEqual(right(0));

    ledgers.asleep.add("early");
    const early = ledgers.add("early", recorder());
    await eventually(() => expect(early.seen).toEqual(["a 1"]));
    await drained(kafka, "early");
    await publish(kafka, "early", "a 2");
    const late = ledgers.add("late", recorder());
    await publish(kafka, "late", "b 1");
    await eventually(() => expect(late.seen).toEqual(["b 1"]));
    // Nothing wakes it, so only the sweep can find this.
    await eventually(() => expect(early.seen).toEqual(["a 1", "a 2"]));

    ledgers.remove("early");
    ledgers.remove("late");
    await eventually(async () => expect(await members()).toEqual(right(0)));
  });

  it("lets no ledger whose handler hangs, throws or is unavailable hold up another, and keeps its order", async ({
    rig,
  }) => {
    const kafka = rig();
    const ledgers = new Ledgers();
    let isBroken = true;
    let release = (): void => undefined;
    const released = new Promise<void>((resolve) => (release = resolve));
    const faults = {
      hangs: () => released.then(() => undefined),
      throws: () => Promise.reject(new Error("a bug")),
      down: async () => left(unavailable("MongoDB", "down")),
    };
    const tried = new Set<string>();
    const broken = Object.entries(faults).map(([name, fault]) => {
      const inner = recorder();
      ledgers.add(name, {
        async handle(messages) {
          tried.add(name);
          return (isBroken ? await fault() : undefined) ?? inner.handle(messages);
        },
      });
      return { name, seen: inner.seen };
    });
    const good = ledgers.add("good", recorder());
    kafka.transport.consumeLedgers(ledgers);
    for (const { name } of broken) await publish(kafka, name, "a 1");
    await eventually(() => expect(tried.size).toBe(3));
    for (const { name } of broken) await publish(kafka, name, "a 2");

    await publish(kafka, "good", "b 1");
    await drained(kafka, "good");
    expect(good.seen).toEqual(["b 1"]);
    for (const { name } of broken)
      expect(await kafka.transport.ledger(name).backlog.size()).toEqual(right(2));
    expect(ledgers.logs.map(({ ledger }) => ledger).sort()).toEqual(["down", "throws"]);

    for (const { name } of broken) ledgers.asleep.add(name);
    isBroken = false;
    release();
    for (const { seen } of broken) await eventually(() => expect(seen).toEqual(["a 1", "a 2"]));
  });

  it("parks an event that is refused again and again, and passes a message that is no event", async ({
    rig,
  }) => {
    const kafka = rig();
    const ledgers = new Ledgers();
    const example = EXAMPLES.ACCOUNT_BALANCE_DEPOSITED_V1;
    const poison = JSON.stringify(example);
    const handler = ledgers.add(
      "one",
      recorder((payload) => {
        if (payload === poison) return { kind: "rejected", reason: "no" };
        return payload === "junk" ? { kind: "undecodable", reason: "not JSON" } : undefined;
      }),
    );
    await publish(kafka, "one", poison, "junk", "fine");
    kafka.transport.consumeLedgers(ledgers);
    await drained(kafka, "one");

    const { eventId, accountId, version } = example;
    expect(handler.seen).toContain("fine");
    expect(ledgers.parked).toMatchObject([
      { ledger: "one", reason: "no", event: { eventId, accountId, version, payload: poison } },
    ]);
    expect(ledgers.logs).toContainEqual(
      expect.objectContaining({ partition: 0, offset: "1", reason: "not JSON" }),
    );
  });

  it("shares the partitions among processes whose lists differ, and hands them over with no repeat", async ({
    rig,
  }) => {
    const first = rig({ partitions: 4 });
    const second = rig({ partitions: 4, topicPrefix: first.prefix });
    const [ofFirst, ofSecond, id] = [new Ledgers(), new Ledgers(), randomUUID()];
    const round = (n: number) => [..."abcdefghijklmnop"].map((account) => `${account} ${n}`);
    const here = ofFirst.add("one", recorder(), id);
    ofSecond.add("other", recorder());
    const leaving = first.transport.consumeLedgers(ofFirst);
    second.transport.consumeLedgers(ofSecond);
    // Kafka lists a member as soon as it asks to join, while the earlier one still reads every partition.
    const [admin, group] = [await first.admin(), `${first.prefix}account-projector-ledgers`];
    await eventually(async () =>
      expect((await admin.describeGroups([group])).groups).toMatchObject([
        { state: "Stable", members: [{}, {}] },
      ]),
    );
    expect(await first.transport.ledger("one").projectors()).toEqual(right(2));
    await publish(first, "one", ...round(1));
    await eventually(() => expect(here.seen).not.toEqual([]));

    const there = ofSecond.add("one", recorder(), id);
    await drained(first, "one");
    await publish(first, "one", ...round(2));
    await drained(first, "one");
    for (const { seen } of [here, there]) expect(seen.filter((each) => each.endsWith("2"))).not.toEqual([]);
    await leaving.stop();
    await publish(second, "one", ...round(3));
    await drained(second, "one");
    expect([...here.seen, ...there.seen].sort()).toEqual([1, 2, 3].flatMap(round).sort());
  });

  it("removes a topic twice over, and starts a later ledger of the name at its first event", async ({
    rig,
  }) => {
    const kafka = rig();
    const { transport } = kafka;
    const ledgers = new Ledgers();
    ledgers.add("one", recorder());
    const consumer = transport.consumeLedgers(ledgers);
    await publish(kafka, "one", "old 1", "old 2");
    await drained(kafka, "one");
    expect(await transport.removeLedger("one")).toEqual(done);
    expect(await transport.removeLedger("one")).toEqual(done);
    expect(await topicsOf(kafka)).not.toContain(`one.${MAIN}`);

    // A process whose list is out of date commits offsets in the new topic.
    expect(await transport.createLedger("one")).toEqual(done);
    await publish(kafka, "one", "new 1", "new 2", "new 3");
    await drained(kafka, "one");
    await consumer.stop();
    const later = ledgers.add("one", recorder());
    transport.consumeLedgers(ledgers);
    await eventually(() => expect(later.seen).toEqual(["new 1", "new 2", "new 3"]));
  });
});
