import { randomUUID } from "node:crypto";
import { beforeAll, beforeEach, expect, it } from "vitest";
import { cli, connect, nextInstant, onPostgres, serve, sql, type Instance } from "../support/accountd.js";
import { tally, times, toPosting, usd, type Client } from "../support/client.js";
import { describeOn, eventually } from "../support/servers.js";
import { tripwire } from "./tripwire.js";
import { wiretap } from "./wiretap.js";

const FIRST_STATEMENT = "update if unchanged";

const move =
  (type: string) =>
  (accountId: string, amount: number, transactionId: string = randomUUID(), more: object = {}) => ({
    type,
    accountId,
    transactionId,
    balance: usd(amount),
    ...more,
  });
const [deposit, withdraw] = [move("deposit"), move("withdraw")];
const transfer = (from: string, to: string, amount: number, more: object = {}) => ({
  type: "transfer",
  transactionId: randomUUID(),
  postings: [toPosting([from, to, amount])],
  ...more,
});

async function guesses(api: Client) {
  const { text } = await api.get("/metrics");
  const count = (guess: string) => Number(new RegExp(`guess="${guess}"} (\\d+)`).exec(text)?.[1] ?? 0);
  return { right: count("right"), wrong: count("wrong") };
}

/** Accounts with 10 each before `prepare`, of which the next group will be decided from memory. */
async function remembered(api: Client, count: number, prepare = async (_: string[]) => {}) {
  const ids = await Promise.all(times(count, () => api.openId(10)));
  await prepare(ids);
  const { right } = await guesses(api);
  while ((await guesses(api)).right === right)
    await api.batch(ids.flatMap((id) => [deposit(id, 1), withdraw(id, 1)]));
  return ids;
}

/** Sends the commands as one group, which must be tried from memory. */
async function tried(api: Client, commands: object[]) {
  const before = await guesses(api);
  const { body } = await api.batch(commands);
  const after = await guesses(api);
  expect(after.right + after.wrong).toBe(before.right + before.wrong + 1);
  const statuses = body.results.map(({ status }) => status);
  return { statuses, results: body.results, wasRight: after.right > before.right };
}

describeOn(["postgres"], "a commit on remembered accounts", () => {
  let instance: Instance;
  let first: Instance;
  let other: Client;

  beforeAll(async () => {
    first = await serve(await onPostgres());
    other = first.api;
  });

  // A new one, which has no wrong guesses to back off from.
  beforeEach(async () => {
    instance = await serve({ ...first.settings, ROLES: "api" });
  });

  it("decides in order, refusals too, and leaves personal data and the books whole", async () => {
    const { api, settings } = instance;
    const [a, b] = await remembered(api, 2);
    const before = await api.account(a);

    const { statuses } = await tried(api, [
      withdraw(a, 11),
      transfer(b, a, 1),
      withdraw(a, 11),
      withdraw(a, 1),
    ]);

    expect(statuses).toEqual([422, 201, 200, 422]);
    expect(await api.account(a)).toMatchObject({
      amount: 0,
      email: before.email,
      version: before.version + 2,
    });
    expect((await cli(["verify"], settings)).code).toBe(0);
  });

  it.each([
    ["spends nothing that another instance has taken", (id) => other.withdraw(id, 10), 10, 422],
    ["refuses nothing that another instance has paid for", (id) => other.deposit(id, 5), 15, 200],
    ["sees a hold that another instance has placed", (id) => other.hold(id, 5, "card"), 10, 422],
    ["sees an overdraft that another instance has allowed", (id) => other.setOverdraft(id, 5), 15, 200],
    [
      "sees a change by hand that left the version alone",
      (id) => sql(instance.settings, "UPDATE accounts SET overdraft_limit = 5 WHERE id = $1", [id]),
      15,
      200,
    ],
  ])("%s", async (_, change, amount, status) => {
    const [id, neighbour] = await remembered(instance.api, 2);
    await change(id);

    const result = await tried(instance.api, [withdraw(id, amount), deposit(neighbour, 1)]);

    expect(result).toMatchObject({ wasRight: false, statuses: [status, 200] });
    expect((await instance.api.account(neighbour)).amount).toBe(11);
  });

  it("tries a lone command too, and replays it when it comes again", async () => {
    const { api } = instance;
    const [id] = await remembered(api, 1);
    const command = deposit(id, 1);

    const [once, again] = [await tried(api, [command]), await tried(api, [command])];

    expect([once.wasRight, again.wasRight]).toEqual([true, false]);
    expect(again.results).toEqual(once.results);
    expect((await api.account(id)).amount).toBe(11);
  });

  it("checks an account that is only named in a condition", async () => {
    const [from, to, watched] = await remembered(instance.api, 3);
    const conditions = [{ accountId: watched, version: (await other.account(watched)).version }];
    await other.deposit(watched, 1);

    const { statuses } = await tried(instance.api, [transfer(from, to, 1, { conditions }), deposit(to, 1)]);

    expect(statuses).toEqual([422, 200]);
  });

  it("sees a change that commits while it waits for the row", async () => {
    const { api, settings } = instance;
    const [id, neighbour] = await remembered(api, 2);
    const outsider = await connect(settings);
    await outsider.query(`BEGIN; UPDATE accounts SET overdraft_limit = 5 WHERE id = '${id}'`);
    const committed = outsider.query(`
      DO $$ BEGIN
        WHILE NOT EXISTS (SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid)))
              AND clock_timestamp() < now() + '2 s'
        LOOP PERFORM pg_sleep(0.001); END LOOP;
      END $$; COMMIT`);

    const result = await tried(api, [withdraw(id, 15), deposit(neighbour, 1)]);

    await committed;
    expect(result).toMatchObject({ wasRight: false, statuses: [200, 200] });
    expect(await api.account(id)).toMatchObject({ amount: -5, overdraftLimit: 5 });
  });

  it.each([
    ["a deposit that could be made again", (a) => deposit(a, 1)],
    ["a withdrawal that would now be refused", (a) => withdraw(a, 10)],
    ["a transfer that could be made again", (a, b) => transfer(a, b, 1)],
    ["a transfer that would now be refused", (a, b) => transfer(a, b, 10)],
  ])("replays %s", async (_, make) => {
    const { api } = instance;
    let command, answer;
    const [a, b] = await remembered(api, 2, async ([a, b]) => {
      command = make(a, b);
      [answer] = (await api.batch([command])).body.results;
    });
    const before = await api.account(a);

    const { results, wasRight } = await tried(api, [command, deposit(b, 1)]);

    expect([results[0], wasRight]).toEqual([answer, false]);
    expect(await api.account(a)).toEqual(before);
  });

  it.each([1, 100])("knows an Idempotency-Key that comes back with a withdrawal of %i", async (amount) => {
    const { api } = instance;
    const key = { idempotencyKey: randomUUID() };
    const [a, b] = await remembered(
      api,
      2,
      async ([a]) => void (await api.batch([withdraw(a, 2, "first", key)])),
    );

    const { results } = await tried(api, [withdraw(a, amount, "second", key), deposit(b, 1)]);

    expect(results[0].body.detail).toContain("Idempotency-Key");
    expect((await api.account(a)).amount).toBe(8);
  });

  it("keeps a true refusal in its place while a replay beside it is decided again", async () => {
    const { api } = instance;
    const [a] = await remembered(api, 1);
    await api.withdraw(a, 10, "rent");

    const { statuses } = await tried(api, [withdraw(a, 10, "rent"), withdraw(a, 5), deposit(a, 5)]);

    expect(statuses).toEqual([200, 422, 200]);
    expect((await api.account(a)).amount).toBe(5);
  });

  it("does not go on in an epoch that it has not seen", async () => {
    const settings = await onPostgres();
    const tap = await wiretap(settings.DATABASE_URL!);
    const { api } = await serve({ DATABASE_URL: tap.url, ROLES: "api" });
    const [a] = await remembered(api, 1);
    const operator = await connect(settings);
    void tap.at(FIRST_STATEMENT, (chunk, { client, server }) => {
      void operator.query("UPDATE deployment SET epoch = epoch + 1").then(() => {
        server.write(chunk);
        client.pipe(server).pipe(client);
      });
    });

    const result = await tried(api, [deposit(a, 1), deposit(a, 1)]);

    expect(result).toMatchObject({ wasRight: false, statuses: [200, 200] });
  });

  it("records nothing before the instant of a report that was made while it was on its way", async () => {
    const { settings } = instance;
    const tap = await wiretap(settings.DATABASE_URL!);
    const { api } = await serve({ DATABASE_URL: tap.url, ROLES: "api" });
    const [a] = await remembered(api, 1);
    let reportedAfter = "";
    void tap.at(FIRST_STATEMENT, async (chunk, { client, server }) => {
      reportedAfter = await nextInstant(settings);
      await other.get("/api/v1/reports/totals");
      server.write(chunk);
      client.pipe(server).pipe(client);
    });

    const result = await tried(api, [deposit(a, 1), deposit(a, 1)]);

    expect(result).toMatchObject({ wasRight: false, statuses: [200, 200] });
    expect((await api.account(a)).updatedAt > reportedAfter).toBe(true);
  });

  it("is waited for by a report", async () => {
    const { api, settings } = await serve(await onPostgres());
    const [a] = await remembered(api, 1);
    await tripwire(settings, "BEFORE INSERT ON journal", "PERFORM pg_sleep(0.5)");

    const sent = tried(api, [deposit(a, 1), deposit(a, 1)]);
    const sleeping =
      "SELECT FROM pg_stat_activity WHERE wait_event = 'PgSleep' AND datname = current_database()";
    await eventually(async () => expect(await sql(settings, sleeping)).toHaveLength(1));
    const { body } = await api.get("/api/v1/reports/balances");

    await sent;
    expect(body.items).toMatchObject([{ closing: "12" }]);
  });

  it.each(["before", "after"])(
    "whose connection drops %s it took effect has one effect when it is sent again",
    async (when) => {
      const tap = await wiretap(instance.settings.DATABASE_URL!);
      const { api } = await serve({ DATABASE_URL: tap.url, ROLES: "api" });
      const [a] = await remembered(api, 1);
      const commands = [withdraw(a, 100), deposit(a, 2)];
      void tap.at(FIRST_STATEMENT, (chunk, { client, server }) => {
        server.on("close", () => client.destroy());
        server.end(when === "after" ? chunk : chunk.subarray(0, chunk.indexOf("COMMIT\0")));
      });

      expect((await tried(api, commands)).statuses).toEqual([503, 503]);
      await api.batch(commands);

      expect((await api.account(a)).amount).toBe(12);
    },
  );

  it("lets two instances spend one balance once", async () => {
    const { api } = instance;
    const [a] = await remembered(api, 1);
    await api.deposit(a, 190);

    const spend = async (through: Client) => {
      const results = [];
      for (let round = 0; round < 30; round++)
        results.push(...(await through.batch(times(5, () => withdraw(a, 1)))).body.results);
      return results;
    };
    const results = (await Promise.all([spend(api), spend(other)])).flat();

    expect(tally(results)).toEqual({ 200: 200, 422: 100 });
    expect((await api.account(a)).amount).toBe(0);
  });
});
