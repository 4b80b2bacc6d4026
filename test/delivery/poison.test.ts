import { expect, it } from "vitest";
import { onFullStack, onPostgres, projected, readModelIsBuilt, serve, sql } from "../support/accountd.js";
import { mongoOf } from "../support/mongo.js";
import { describeOn, eventually } from "../support/servers.js";
import { sizeOfTopic, subscribe } from "../support/subscriber.js";

describeOn(["postgres", "kafka", "mongo"], "an event that MongoDB keeps refusing", () => {
  it("passes through each retry topic to the dead-letter topic while its partition moves on", async () => {
    const oneLine = { KAFKA_PARTITIONS: "1", KAFKA_RETRY_DELAYS_MS: "50,100,200" };
    const { api, settings } = await serve({ ...(await onFullStack()), ...oneLine });
    await readModelIsBuilt(settings);
    const [poisoned, healthy] = [await api.openId(), await api.openId()];
    await projected(api, healthy);
    const mongo = await mongoOf(settings);
    await mongo.command({ collMod: "accounts_g1", validator: { amount: { $ne: 13 } } });

    await api.deposit(poisoned, 13);
    await api.deposit(healthy, 1);

    expect((await projected(api, healthy)).amount).toBe(1);
    const dead = await subscribe(settings, "dead-letter-queue");
    await eventually(() => expect(dead.events()).toMatchObject([{ accountId: poisoned, version: 2 }]));
    expect(dead.messages[0]!.headers.error_message).toMatch(/MongoDB refused/);
    for (const n of [1, 2, 3]) expect(await sizeOfTopic(settings, `account-events-v1-retry-${n}`)).toBe(1);

    await api.deposit(poisoned, 1);
    expect((await projected(api, poisoned)).amount).toBe(14);
  });
});

describeOn(["postgres"], "an event that the PostgreSQL read model keeps refusing", () => {
  it("is parked, and its lane moves on", async () => {
    const { api, settings } = await serve(await onPostgres());
    await readModelIsBuilt(settings);
    const id = await api.openId();
    await projected(api, id);
    await sql(settings, "ALTER TABLE read_model.accounts_g1 ADD CHECK (document ->> 'amount' <> '13')");

    await api.deposit(id, 13);
    await eventually(async () =>
      expect(await sql(settings, "TABLE parked_events")).toMatchObject([{ account_id: id, version: "2" }]),
    );
    await api.deposit(id, 1);

    expect((await projected(api, id)).amount).toBe(14);
  });
});
