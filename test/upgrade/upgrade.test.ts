import { describe, expect, it } from "vitest";
import {
  cli,
  onFullStack,
  onPostgres,
  projected,
  serve,
  type Environment,
  connect,
} from "../support/accountd.js";
import { tempFolder } from "../support/cleanup.js";
import { ACCOUNTS, Client, tally, times } from "../support/client.js";
import { bearer } from "../support/keys.js";
import { describeOn, eventually } from "../support/servers.js";
import { subscribe } from "../support/subscriber.js";
import { AFTER_THE_UPGRADE } from "./after-the-upgrade.js";
import { expectWorkedExamplesToRun } from "./generated-client.js";
import { storeOneOfEverything, type Stored } from "./one-of-everything.js";
import { anonymous, RecordingClient } from "./recording-client.js";
import { EVENT_TYPES, openApi, parseEvent, release1 } from "./release-1.js";
import { drained, leaveUnfinishedWork, statusOf, databaseOf } from "./unfinished-work.js";

const NEW_EVENT_TYPES = ["ACCOUNT_IDENTITY_CHANGED_V1", "ACCOUNT_HOLD_DRAWN_V1"];
const current = {};
const ALL_ROLES = "api,relay,projector";

async function createKey(settings: Environment, name: string, scopes: string) {
  const made = await cli(["keys", "create", "--json", "--name", name, "--scope", scopes], settings, release1);
  expect(made.code, made.stderr).toBe(0);
  return made.json.key;
}

const metricsOf = async (url: string) =>
  (await new Client(url).get("/metrics")).text.match(/^# TYPE accountd_.*/gm)!;

/** Takes one deployment through the steps of an upgrade, and gives the new release, serving alone. */
async function upgrade(base: Environment) {
  const settings = { ...base, AUTH: "required", RATE_LIMIT: "off", KAFKA_RETRY_DELAYS_MS: "50" };
  const first = await serve({ ...settings, ROLES: "api" }, release1);
  const [key, readerKey, revokedKey] = await Promise.all([
    createKey(settings, "all", "read,write,money,admin"),
    createKey(settings, "reader", "read"),
    createKey(settings, "revoked", "read"),
  ]);
  expect((await cli(["keys", "revoke", "revoked"], settings, release1)).code).toBe(0);

  async function start(release: object, roles: string) {
    const instance = await serve({ ...settings, ROLES: roles }, release);
    return { ...instance, api: new RecordingClient(instance.api.url, key) };
  }

  const old = new RecordingClient(first.api.url, key);
  const workers = await start(release1, "relay,projector");
  await eventually(async () => expect((await statusOf(old)).readModel.condition).toBe("complete"));
  const original = await storeOneOfEverything(old);
  const stored = [original];
  const metrics = [...(await metricsOf(old.url)), ...(await metricsOf(workers.api.url))];
  const { dead, waiting } = await leaveUnfinishedWork(old, workers);
  const { epoch } = await statusOf(old);
  const { nextCursor } = (await old.get(`${ACCOUNTS}/all?size=2`)).body;
  const listing = await old.exchange({ method: "GET", path: `${ACCOUNTS}/all?size=2&cursor=${nextCursor}` });
  const deadLetters = await old.exchange({ method: "GET", path: "/api/v1/admin/dead-letters" });
  expect(deadLetters.body).toMatchObject({ total: 1, items: [{ accountId: dead }] });

  async function expectServed(api: RecordingClient) {
    for (const { requests, answers } of stored)
      expect(await api.exchangeAll(requests)).toMatchObject(answers);
    expect(await api.exchange(listing.request)).toMatchObject(listing);
    const statusWith = async (token: string, path: string) =>
      (await new Client(api.url, bearer(token)).get(path)).status;
    expect(await statusWith(readerKey, `${ACCOUNTS}/all`)).toBe(200);
    expect(await statusWith(readerKey, "/api/v1/admin/status")).toBe(403);
    expect(await statusWith(revokedKey, `${ACCOUNTS}/all`)).toBe(401);
    expect((await statusOf(api)).epoch).toBe(epoch);
  }

  /** Both releases must answer the same commands as release 1 did alone, and read what either stored. */
  async function storeAgain(writer: RecordingClient, byRelease1: RecordingClient) {
    const again = await storeOneOfEverything(writer);
    const outcome = ({ firstAnswers, answers }: Stored) => anonymous({ firstAnswers, answers });
    expect(outcome(again)).toMatchObject(outcome(original));
    const answers = await byRelease1.exchangeAll(again.requests);
    expect(again.answers).toMatchObject(answers);
    stored.push({ ...again, answers });
    await drained(writer);
    await projected(writer, again.payer);
  }

  // The new release migrates under a running release 1, and relays and projects for it.
  // Its own rebuild is held off at first, since that would hide an event that was not projected.
  const database = await databaseOf(settings);
  const rebuildLock = await connect(database);
  await rebuildLock.query("SELECT pg_advisory_lock(hashtext('accountd rebuild'))");
  const upgraded = await start(current, ALL_ROLES);
  for (const id of waiting) await projected(upgraded.api, id);
  await expectServed(upgraded.api);
  expect(await upgraded.api.exchange(deadLetters.request)).toMatchObject(deadLetters);
  await storeAgain(old, old);
  const search = async () => (await upgraded.api.unchecked.get(`${ACCOUNTS}/all?currency=JPY`)).body;
  const byWriteModel = await search();
  expect(byWriteModel.totalCount).toBe(2);
  expect((await statusOf(upgraded.api)).readModel).toMatchObject({ generation: 1, needsUpgrade: true });
  expect(await cli(["dlq", "redrive", "--json"], settings)).toMatchObject({
    code: 0,
    json: { redriven: 1, remaining: 0 },
  });
  expect((await cli(["verify", "--json"], settings)).json).toMatchObject({ found: 0, generation: 1 });

  // It replaces release 1's unfinished generation with one of its own, unasked.
  await rebuildLock.end();
  await eventually(async () =>
    expect(await statusOf(upgraded.api)).toMatchObject({
      readModel: { generation: 3, needsUpgrade: false },
      unbuiltIndexes: [],
    }),
  );
  expect(await search()).toEqual(byWriteModel);
  await expectServed(old);
  await Promise.all([upgraded.stop(), first.stop()]);

  // Release 1 starts on the migrated schema, and relays and projects for the new release.
  const [restarted, newApi] = [await start(release1, ALL_ROLES), await start(current, "api")];
  await storeAgain(newApi.api, restarted.api);
  await expectServed(restarted.api);
  await Promise.all([restarted.stop(), newApi.stop()]);

  if (settings.KAFKA_BROKERS) {
    // Release 1 projects the messages that the new release sends.
    const pair = await Promise.all([start(current, "api,relay"), start(release1, "api,projector")]);
    await storeAgain(pair[0].api, pair[1].api);
    await Promise.all(pair.map(({ stop }) => stop()));
  }

  // Both do everything, and race to apply the same deposits.
  const both = [await start(release1, ALL_ROLES), await start(current, ALL_ROLES)];
  const shared = await both[0]!.api.openId();
  const deposits = both.flatMap(({ api }) => times(50, (n) => api.deposit(shared, 1, `deposit-${n}`)));
  expect(tally(await Promise.all(deposits))).toEqual({ 200: 100 });
  for (const { api } of both) expect(await projected(api, shared)).toMatchObject({ amount: 50, version: 51 });
  expect(await Promise.all(both.map(({ stop }) => stop()))).toEqual([0, 0]);

  // The new release alone. It verifies first, since a rebuild would hide a fault.
  const { api } = await start(current, ALL_ROLES);
  const command = (...args: string[]) => cli([...args, "--json"], settings);
  expect(await command("verify")).toMatchObject({ code: 0, json: { found: 0, generation: 3 } });
  expect(await command("rebuild")).toMatchObject({ code: 0, json: { generation: 4 } });
  expect(await command("verify")).toMatchObject({ code: 0, json: { found: 0, generation: 4 } });
  await expectServed(api);
  expect(await statusOf(api)).toMatchObject({ ok: true, problems: [], deadLetters: 0, rebuild: null });
  expect(await metricsOf(api.url)).toEqual(expect.arrayContaining(metrics));

  for (const check of AFTER_THE_UPGRADE) await check({ api, settings, original });

  return { api, stored, epoch };
}

/** Release 1's parser knows every event of a released type, and each run has every type. */
function expectAllKnown(values: (string | Buffer | null)[], epoch: number) {
  const parsed = values
    .map((value) => parseEvent(value))
    .filter(({ event }) => !NEW_EVENT_TYPES.includes(event?.eventType));
  expect(parsed.filter(({ kind, event }) => kind !== "known" || event.epoch !== epoch)).toEqual([]);
  expect(new Set(parsed.map(({ event }) => event.eventType))).toEqual(new Set(EVENT_TYPES));
}

const eventsOf = async (api: Client, { ids }: Stored) =>
  (await Promise.all(ids.map((id) => api.all(id, "events")))).flat();

describe("an upgrade from release 1, embedded", () => {
  it(
    "loses nothing, with both releases serving and then with the new one alone",
    { timeout: 360_000 },
    async () => {
      const { api, stored, epoch } = await upgrade({ DATA_DIR: await tempFolder() });

      for (const run of stored)
        expectAllKnown(
          (await eventsOf(api.unchecked, run)).map((event) => JSON.stringify(event)),
          epoch,
        );
    },
  );
});

describeOn(["postgres", "kafka", "mongo"], "an upgrade from release 1, on the full stack", () => {
  it(
    "loses nothing, with both releases serving and then with the new one alone",
    { timeout: 360_000 },
    async () => {
      const settings = await onFullStack();
      const { api, stored, epoch } = await upgrade(settings);
      const { messages, firstDeliveries } = await subscribe(settings);

      const runs = [];
      for (const run of stored) {
        for (const id of run.ids) {
          const { version } = await api.account(id);
          await eventually(() => expect(firstDeliveries(id)).toEqual(times(version, (n) => n + 1)));
        }
        const sent = run.ids.flatMap((id) => messages.filter(({ key }) => key === id));
        expectAllKnown(
          sent.map(({ value }) => value),
          epoch,
        );
        // An event may be sent twice, and one of an erased account may be sent before or after the erasure.
        const distinct = new Map(
          sent.map(({ headers, value }) => [
            parseEvent(value).event.eventId,
            { headers, event: JSON.parse(String(value)) },
          ]),
        );
        runs.push(anonymous([...distinct.values()].filter(({ event }) => event.accountId === run.payer)));
      }
      // The first run's accounts have been used further since.
      for (const run of runs.slice(1)) expect(run).toMatchObject(runs[0].slice(0, runs[1].length));
    },
  );
});

describeOn(["postgres"], "a client generated from release 1's OpenAPI document", () => {
  it("runs that release's worked examples against the new one", async () => {
    const { api, settings } = await serve({ ...(await onPostgres()), AUTH: "required" });
    const key = await createKey(settings, "all", "read,write,money");

    await expectWorkedExamplesToRun(JSON.stringify(openApi), release1.folder, api.url, key);
  });
});
