import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { ACCOUNTS, newContacts, times, usd, type Client } from "../../presentation/http/client.fixture.js";
import { tempFolder } from "../support/lifetime/cleanup.js";
import { addReceiver, allVersions, readFeed, versionsIn, WEBHOOKS } from "../support/outside/receiver.js";
import { eventually } from "../support/servers/servers.js";
import {
  cli,
  connect,
  nextInstant,
  projected,
  readModelIsBuilt,
  serve,
  sql,
} from "../support/service/accountd.js";
import { openMany } from "../support/stores/read-model.js";
import { addLedger, COORDINATOR, serveShop, straightTo, WORKERS, type Ledger } from "./cluster.js";

describe("a ledger on a Citus worker", () => {
  let shop: Awaited<ReturnType<typeof serveShop>>;
  let api: Client;
  let ledger: Ledger;

  async function read(path: string) {
    const { status, text, body } = await api.get(path);
    expect(status, `${path} ${text}`).toBe(200);
    return body;
  }

  beforeAll(async () => {
    ({ api, ledger } = shop = await serveShop());
    await api.openId();
    await readModelIsBuilt(ledger.tables);
  });

  it("moves money, holds it and replays, each in a commit of one phase", async () => {
    const twoPhases = async () =>
      (await sql(COORDINATOR, "SELECT gid FROM pg_dist_transaction")).map(({ gid }) => gid);
    // No relay runs meanwhile, since a new document of the read model does take two.
    const lanes = await connect(ledger.tables);
    await lanes.query("BEGIN");
    await lanes.query("SELECT lane FROM outbox_lanes FOR UPDATE");
    const before = await twoPhases();
    const [a, b] = [(await api.open({ externalId: "a" }, 100)).accountId, await api.openId()];
    const keyed = api.with({ "Idempotency-Key": "once" });
    const answers = [
      await api.setLimits(a, { outPerDay: 1_000 }),
      await api.deposit(a, 5, "twice", { metadata: { order: "7" } }),
      await api.deposit(a, 5, "twice", { metadata: { order: "7" } }),
      await api.withdraw(a, 500),
      await api.transfer([[a, b, 30]], "rent"),
      await api.reverse("rent"),
      await api.hold(a, 20, "card", undefined, b),
      await api.adjust(a, "card", { amount: 25 }),
      await api.pay(a, "card", { amount: 10 }),
      await api.withdraw(b, 15, "chargeback", { force: true }),
      await api.hold(a, 1, "brief", new Date(Date.now() + 2_000)),
      await keyed.setState(b, "FROZEN"),
      await keyed.setState(b, "FROZEN"),
    ];

    expect(answers.map(({ status }) => (status < 300 ? "ok" : status))).toEqual([
      "ok",
      "ok",
      "ok",
      422,
      ...times(9, () => "ok"),
    ]);
    await eventually(async () => expect((await read(`${ACCOUNTS}/${a}/holds/brief`)).state).toBe("EXPIRED"));
    expect(before).toEqual(expect.arrayContaining(await twoPhases()));
    await lanes.query("ROLLBACK");
    expect(await projected(api, a)).toMatchObject({ amount: 95, held: 0 });
    expect(await projected(api, b)).toMatchObject({ amount: -5, state: "FROZEN" });

    expect((await read(`${ACCOUNTS}/external/a`)).accountId).toBe(a);
    expect((await read("/api/v1/movements?metadata[order]=7")).items).toHaveLength(1);
    expect((await read("/api/v1/movements?transactionId=twice")).items).toHaveLength(1);
    expect((await read("/api/v1/transfers?reverses=rent")).items).toHaveLength(1);
    expect((await read("/api/v1/holds?transactionId=card")).items).toHaveLength(1);
    expect((await read(`${ACCOUNTS}/${b}/holds?direction=in`)).items).toHaveLength(1);
    expect(await api.all(a, "holds")).toHaveLength(2);
    expect((await read(`${ACCOUNTS}/${a}/limits`)).outPerDay).toBe(1_000);
    expect((await api.all(a, "changes")).length).toBe((await api.all(a, "events")).length);
  });

  it("gives statements, reports and files, and closes a period", async () => {
    expect((await api.post("/api/v1/currencies", { code: "POINTS", decimals: 0 })).status).toBe(201);
    const id = (await api.open({ ownerId: "ann", metadata: { tier: "gold" } })).accountId;
    await api.batch(
      times(20, (n) => ({ type: "deposit", accountId: id, transactionId: `d${n}`, balance: usd(1) })),
    );
    const from = await nextInstant(ledger.tables);
    await api.deposit(id, 100, "late", { effectiveAt: "2020-01-01T00:00:00Z" });
    await api.deposit(id, 7);
    const to = await nextInstant(ledger.tables);

    expect((await read(`${ACCOUNTS}/${id}/balance?at=${from}`)).amount).toBe(20);
    for (const [basis, lines, opening] of [
      ["recorded", 2, "20"],
      ["effective", 1, "120"],
    ] as const) {
      const period = `from=${from}&to=${to}&basis=${basis}`;
      expect(await api.all(id, "transactions", period)).toHaveLength(lines);
      expect(await api.walk(`/api/v1/reports/journal?${period}`)).toHaveLength(lines);
      for (const report of ["balances?ownerId=ann", "totals?metadata[tier]=gold"])
        expect((await read(`/api/v1/reports/${report}&${period}`)).items).toMatchObject([
          { opening, closing: "127" },
        ]);
    }
    expect(JSON.stringify(await api.walk("/api/v1/reports/accounts?size=2"))).toContain("gold");

    expect((await api.setRules({ closedBefore: to })).status).toBe(200);
    expect((await api.deposit(id, 1, "closed", { effectiveAt: from })).status).toBe(422);
    expect((await read("/api/v1/ledger/changes")).items).toHaveLength(1);
  });

  it("feeds a reader and a webhook that fails for a while", async () => {
    const receiver = await addReceiver(api, { start: "beginning" });
    const id = await api.openId(1);
    receiver.answer = ({ accountId }) => ({ status: accountId === id ? 400 : 204 });
    await api.deposit(id, 1);
    await eventually(async () =>
      expect(await sql(ledger.tables, "SELECT FROM webhook_retries WHERE attempts > 1")).toHaveLength(1),
    );
    receiver.answer = () => ({ status: 503 });
    await api.openId(1);
    await eventually(async () => expect((await receiver.shown()).failingSince).not.toBeNull());
    for (const action of ["pause", "resume", "rotate", "redrive"]) {
      const { status, text } = await api.post(`${WEBHOOKS}/${receiver.id}/${action}`);
      expect(status, `${action} ${text}`).toBeLessThan(300);
    }
    await read(`${WEBHOOKS}/${receiver.id}/set-aside`);
    receiver.answer = () => ({ status: 204 });

    const versions = await allVersions(ledger.tables);
    await eventually(() => expect(versionsIn(receiver.accepted)).toEqual(versions));
    expect(versionsIn((await readFeed(api)).events)).toEqual(versions);
    expect((await api.send("DELETE", `${WEBHOOKS}/${receiver.id}`)).status).toBeLessThan(300);
  });

  it("rebuilds its read model, and searches it", async () => {
    const { accountId } = await api.open({ ownerId: "bob", name: "Zebra Ltd" });

    await ledger.cli("rebuild");

    expect(await sql(ledger.tables, "SELECT number FROM generations WHERE state = 'active'")).toEqual([
      { number: 2 },
    ]);
    for (const filter of ["ownerId=bob", "q=zeb"])
      expect((await read(`${ACCOUNTS}/all?${filter}`)).accountsList).toMatchObject([{ accountId }]);
  });

  it("erases a person, of whom no node keeps statistics, also after a move", async () => {
    const contactInfo = { ...newContacts(), email: "secret@example.com" };
    const fields = {
      contactInfo,
      name: "secret",
      ownerId: "secret",
      externalId: "secret",
      metadata: { a: "secret" },
    };
    const { accountId } = await api.with({ "Idempotency-Key": "person" }).open(fields);
    await openMany(api, 20);
    await projected(api, accountId);
    const SAMPLES = `SELECT tablename, attname FROM pg_stats
                     WHERE schemaname = $1 AND concat(most_common_vals, histogram_bounds) ~ 'secret|example'`;
    async function samples() {
      const tables = await sql(
        ledger.tables,
        "SELECT tablename FROM pg_tables WHERE schemaname = current_schema()",
      );
      for (const { tablename } of tables) await sql(ledger.tables, `ANALYZE ${tablename}`);
      const nodes = [COORDINATOR, ...WORKERS.map(straightTo)];
      return (await Promise.all(nodes.map((node) => sql(node, SAMPLES, [ledger.schema])))).flat();
    }

    expect(await samples()).toEqual([]);
    await ledger.move();
    expect(await samples()).toEqual([]);
    await api.setState(accountId, "CLOSED");
    expect((await api.erase(accountId)).status).toBe(200);

    for (const table of ["accounts", "journal", "stored_answers", "external_ids", "read_model_g2"])
      await eventually(async () =>
        expect(
          await sql(ledger.tables, `SELECT FROM ${table} WHERE to_jsonb(${table})::text LIKE '%secret%'`),
        ).toEqual([]),
      );
  });

  it("takes later migrations, and then builds its large indexes", async () => {
    const { settings, instance, ledger: older } = await serveShop();
    await instance.stop();
    for (const text of [
      "ALTER TABLE holds DROP payee, DROP counted",
      "DROP TABLE hold_adjustments, ledgers",
      "ALTER TABLE webhooks DROP headers",
      "ALTER TABLE accounts DROP limits, DROP spending, DROP was_forced CASCADE",
      "ALTER TABLE accounts ADD CONSTRAINT funds_in_range CHECK (true)",
      "DROP INDEX accounts_by_owner",
      "DELETE FROM accountd_migrations WHERE version > 15",
    ])
      await sql(older.tables, text);

    expect(await cli(["migrate"], settings)).toMatchObject({ code: 0 });

    const upgraded = older.through(await serve(settings));
    const [a, b] = [await upgraded.openId(10), await upgraded.openId()];
    expect((await upgraded.hold(a, 5, "card", undefined, b)).status).toBe(201);
    expect((await upgraded.adjust(a, "card", { amount: 6 })).status).toBe(200);
    const built =
      "SELECT FROM pg_index WHERE indisvalid AND indexrelid IN (to_regclass('holds_by_payee'), to_regclass('accounts_by_owner'))";
    await eventually(async () => expect(await sql(older.tables, built)).toHaveLength(2));
  });

  it("is sealed, verified and healthy", async () => {
    await eventually(async () => expect(await sql(ledger.tables, "SELECT FROM outbox")).toEqual([]));
    await ledger.cli("keys", "create", "--name", "till", "--scope", "read");
    await ledger.cli("keys", "revoke", "till");
    const { digest, events } = (await ledger.cli("seal", "--json")).json;

    expect((await ledger.cli("verify", "--seal", digest, "--json")).json.findings).toEqual([]);
    expect((await ledger.cli("status", "--json")).json).toMatchObject({
      problems: [],
      eventsWritten: events,
    });
  });

  it("answers as the default ledger does with its backup, and is restored with a new epoch", async () => {
    const file = join(await tempFolder(), "shop.backup");
    await ledger.cli("backup", file);
    const [{ accountId }] = (await read("/api/v1/reports/balances")).items.slice(1);
    const { digest } = (await read("/api/v1/seals")).items[0];
    const paths = [
      ...["transactions", "holds", "changes", "limits"].map((list) => `${ACCOUNTS}/${accountId}/${list}`),
      ...["balances", "totals?basis=effective&from=2021-01-01", "journal", "accounts"].map(
        (report) => `/api/v1/reports/${report}`,
      ),
      "/api/v1/transfers",
    ];
    const answersOf = async (client: Client) =>
      Promise.all(
        paths.map(async (path) => {
          const { status, text, body } = await client.get(path);
          expect(status, `${path} ${text}`).toBe(200);
          return body.items ?? body;
        }),
      );
    const [answers, epoch] = [await answersOf(api), await ledger.epoch()];
    await api.openId(1);

    expect(await cli(["restore", file, "--yes"], shop.settings)).toMatchObject({ code: 0 });
    await ledger.cli("restore", file, "--yes");

    expect(await answersOf(shop.instance.api)).toEqual(answers);
    expect(await answersOf(api)).toEqual(answers);
    expect(await ledger.epoch()).toBeGreaterThan(epoch);
    await projected(api, await api.openId(1));
    await eventually(() => ledger.cli("verify", "--seal", digest));
  });

  it("shares the workers with other ledgers, and leaves nothing there when it is removed", async () => {
    const others = [await addLedger(shop.instance, "one"), await addLedger(shop.instance, "two")];
    expect(await others[0]!.ledger.worker()).not.toEqual(await others[1]!.ledger.worker());
    const { schema } = others[0]!.ledger;

    expect((await cli(["ledgers", "remove", "one", "--yes"], shop.settings)).code).toBe(0);

    for (const node of [COORDINATOR, ...WORKERS.map(straightTo)])
      expect(await sql(node, "SELECT FROM pg_namespace WHERE nspname = $1", [schema])).toEqual([]);
  });
});
