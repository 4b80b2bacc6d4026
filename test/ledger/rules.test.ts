import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { ACCOUNTS, type Client } from "../../presentation/http/client.fixture.js";
import { tempFolder } from "../support/lifetime/cleanup.js";
import { describeOn, eventually } from "../support/servers/servers.js";
import { cli, connect, onPostgres, serve, sql, type Environment } from "../support/service/accountd.js";

describeOn(["postgres"], "the ledger's rules", () => {
  let [a, b]: Client[] = [];
  let settings: Environment;

  beforeAll(async () => {
    settings = { ...(await onPostgres()), ROLES: "api" };
    [a, b] = [(await serve(settings)).api, (await serve(settings)).api];
  });

  const balanceOf = async (ownerId: string, period: string) =>
    (await b.get(`/api/v1/reports/totals?ownerId=${ownerId}&basis=effective&${period}`)).body.items[0];

  async function importMovements(rows: string) {
    const file = join(await tempFolder(), "movements.csv");
    await writeFile(file, `transactionId,from,to,amount,effectiveAt\n${rows}`);
    return cli(["import", "movements", file], settings);
  }

  it("hold on another instance as soon as they are answered", async () => {
    const id = await b.openId(1);

    for (const doubleEntry of [true, false, true, false]) {
      await a.setRules({ doubleEntry });
      expect((await b.deposit(id, 1)).body.code).toBe(doubleEntry ? "one-sided-movement" : undefined);
    }
  });

  it("are answered only when a commit that read the old ones has ended", async () => {
    const { accountId } = await a.open({ ownerId: "late" });
    // A commit has read the rules when it comes to write the journal. There it waits until well after the change.
    await sql(
      settings,
      `CREATE FUNCTION linger() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
         WHILE NOT EXISTS (SELECT FROM ledger_rules WHERE closed_before IS NOT NULL) LOOP PERFORM pg_sleep(0.01); END LOOP;
         PERFORM pg_sleep(0.3);
         RETURN NEW;
       END $$;
       CREATE TRIGGER linger BEFORE INSERT ON journal FOR EACH ROW WHEN (NEW.transaction_id = 'late') EXECUTE FUNCTION linger()`,
    );
    const late = b.deposit(accountId, 7, "late", { effectiveAt: "2020-01-15" });
    const sleeping =
      "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'";
    await eventually(async () => expect(await sql(settings, sleeping)).toHaveLength(1));

    expect((await a.setRules({ closedBefore: "2020-02-01" })).status).toBe(200);

    expect(await sql(settings, "SELECT amount::int FROM accounts WHERE id = $1", [accountId])).toEqual([
      { amount: 7 },
    ]);
    expect((await late).status).toBe(200);
    expect((await b.deposit(accountId, 1, "later", { effectiveAt: "2020-01-15" })).body.code).toBe(
      "period-closed",
    );
  });

  it("refuse a command that waited for its account while the period was closed", async () => {
    const id = await a.openId();
    const holder = await connect(settings);
    await holder.query("BEGIN");
    await holder.query("SELECT FROM accounts WHERE id = $1 FOR UPDATE", [id]);
    const waiting = b.deposit(id, 7, "waiting", { effectiveAt: "2020-02-15" });
    const closed = a.setRules({ closedBefore: "2020-03-01" });
    await eventually(async () =>
      expect((await b.get("/api/v1/ledger")).body.closedBefore).toMatch(/^2020-03/),
    );

    await holder.query("COMMIT");

    expect([(await closed).status, (await waiting).body.code]).toEqual([200, "period-closed"]);
  });

  it("are set on the command line, and give an import its days and its closed periods", async () => {
    const { accountId } = await a.open({ ownerId: "prague", externalId: "prague" });
    const set = ["ledger", "set", "--time-zone", "Europe/Prague", "--closed-before", "2021-03-01", "--json"];

    expect((await cli(set, settings)).json).toEqual((await b.get("/api/v1/ledger")).body);
    const imported = await importMovements("first,,prague,5,2021-03-01\nclosed,,prague,9,2021-02-28\n");

    expect([imported.code, imported.stdout + imported.stderr]).toEqual([
      1,
      expect.stringContaining("books are closed"),
    ]);
    expect(await balanceOf("prague", "from=2021-03-01&to=2021-04-01")).toMatchObject({
      opening: "0",
      in: "5",
    });
    expect((await a.with({ Accept: "text/csv" }).get("/api/v1/reports/journal")).text).toMatch(
      /^first,.*,2021-02-28T23:00:00.000Z,.*,2021-03-01\r$/m,
    );
    expect(await a.all(accountId, "transactions", "basis=effective&from=2021-03-01&size=1")).toHaveLength(1);

    await cli(["ledger", "set", "--closed-before", "none"], settings);
    expect((await cli(["ledger", "changes"], settings)).stdout).toMatch(
      /command-line {2}closed before: from 2021-03-01 in Europe\/Prague to none/,
    );
  });

  it("leave no movement that is dated ahead out of a report without an end", async () => {
    const { accountId } = await a.open({ ownerId: "ahead" });
    await a.deposit(accountId, 3, "ahead", { effectiveAt: new Date(Date.now() + 240_000) });

    for (const end of ["", "to=9999-12-31", "to=9999-12-31T23:59:59.9999999Z"]) {
      expect(await balanceOf("ahead", end)).toMatchObject({ in: "3", closing: "3" });
      expect(
        (await b.get(`${ACCOUNTS}/${accountId}/transactions?basis=effective&${end}`)).body,
      ).toMatchObject({
        items: [{ balanceAfter: 3 }],
        closing: "3",
      });
      expect(await b.walk(`/api/v1/reports/journal?basis=effective&${end}`)).toContainEqual(
        expect.objectContaining({ transactionId: "ahead" }),
      );
    }
  });
});
