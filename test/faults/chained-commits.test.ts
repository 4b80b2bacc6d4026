import { expect, it, vi } from "vitest";
import { epochsOf } from "../../bootstrap/epochs.js";
import { DIRECT, idOf, money, must, PROFILE, TERMS, txn } from "../../domain/account/account.fixture.js";
import { Account } from "../../domain/account/account.js";
import { map, right } from "../../domain/either.js";
import { FOR_COMMITS } from "../../infrastructure/postgres/commit/decide-group.js";
import { GroupCommit } from "../../infrastructure/postgres/commit/group-commit.js";
import { DatabaseClock } from "../../infrastructure/postgres/connection/database-clock.js";
import { ServerGuard } from "../../infrastructure/postgres/failover/server-guard.js";
import { migrate } from "../../infrastructure/postgres/schema/migrate.js";
import { startPostgres } from "../../servers/index.js";
import { owned } from "../support/lifetime/cleanup.js";
import { describeOn, eventually, freshDatabaseUrl } from "../support/servers/servers.js";
import { connect, sql } from "../support/service/accountd.js";
import { openDatabase, silent } from "../support/stores/database.js";
import { tripwire } from "./tripwire.js";

const [A, B] = [idOf(1), idOf(2)];

/** Two empty accounts, and a way to have one movement's transaction follow another's on the same connection. */
async function book(server?: string) {
  const settings = { DATABASE_URL: await freshDatabaseUrl(server) };
  const database = openDatabase(settings.DATABASE_URL);
  must(await migrate(database));
  const guard = new ServerGuard(epochsOf(database, undefined, undefined, silent), [], new DatabaseClock());
  const ofCommits = openDatabase(settings.DATABASE_URL, 1, FOR_COMMITS);
  const commits = new GroupCommit(ofCommits, guard, () => undefined);
  const decisions: string[] = [];

  const run = (id, change) =>
    commits.transact({
      readSet: { accounts: [id] },
      origin: { actor: null, traceparent: null },
      sequence: undefined,
      catchUp: () => [],
      decide: (records) =>
        map(change(records), (made) => ({
          result: made.account.snapshot.amount,
          writes: { changes: [made] },
        })),
    });
  for (const id of [A, B])
    must(await run(id, ({ now }) => right(Account.open(id, { ...PROFILE, contactInfo: null }, TERMS, now))));

  const move = ([name, id, amount], meanwhile = () => undefined) =>
    run(id, ({ account, now }) => {
      decisions.push(name);
      meanwhile();
      const cause = { ...DIRECT, transactionId: txn(name) };
      return account(id)[amount > 0 ? "deposit" : "withdraw"](money(Math.abs(amount)), cause, now);
    });

  /** The second arrives while the first is being decided. */
  function chain(first, second) {
    let arrive;
    let arrived;
    const later = new Promise((resolve) => (arrive = () => resolve((arrived ??= move(second)))));
    return [move(first, arrive), later];
  }
  const movements = () =>
    sql(
      settings,
      "SELECT transaction_id AS name, xmin FROM journal WHERE movement IS NOT NULL ORDER BY version",
    );
  return { settings, ofCommits, move, chain, decisions, movements };
}

describeOn(["postgres"], "a transaction that follows another on its connection", () => {
  it("is a transaction of its own, and reads what the first has committed", async () => {
    const { ofCommits, chain, movements } = await book();
    const takesConnection = vi.spyOn(ofCommits, "transaction");

    const answers = await Promise.all(chain(["in", A, 10], ["out", A, -7]));

    expect(answers).toEqual([right(10), right(3)]);
    expect(takesConnection).toHaveBeenCalledOnce();
    const [deposit, withdrawal] = await movements();
    expect(deposit.xmin).not.toBe(withdrawal.xmin);
  });

  it("leaves the first committed and answered, once, when it cannot get its own locks", async () => {
    const { settings, chain, decisions, movements } = await book();
    const outsider = await connect(settings);
    await outsider.query(`BEGIN; SELECT FROM accounts WHERE id = '${B}' FOR UPDATE`);

    const [first, second] = chain(["free", A, 10], ["locked", B, 5]);

    expect(await first).toEqual(right(10));
    expect(await second).toMatchObject({ error: { kind: "Unavailable" } });
    expect(decisions).toEqual(["free"]);
    expect(await movements()).toMatchObject([{ name: "free" }]);
  });

  it.each(["BEFORE INSERT ON journal", "AFTER INSERT ON journal DEFERRABLE INITIALLY DEFERRED"])(
    "keeps its place behind a first that is decided again, after a failure %s",
    async (moment) => {
      const { settings, chain, decisions } = await book();
      await sql(settings, "CREATE SEQUENCE tries");
      await tripwire(settings, moment, "IF nextval('tries') = 1 THEN RAISE unique_violation; END IF");

      const answers = await Promise.all(chain(["in", A, 10], ["out", A, -7]));

      expect(answers).toEqual([right(10), right(3)]);
      expect(decisions).toEqual(["in", "in", "out"]);
    },
  );

  it("spends nothing of a first that has failed", async () => {
    const { settings, chain, movements } = await book();
    await tripwire(settings, "BEFORE INSERT ON journal", "IF NEW.movement > 0 THEN RAISE 'no'; END IF");

    const [first, second] = chain(["in", A, 10], ["out", A, -7]);

    await expect(first).rejects.toThrow("no");
    expect(await second).toMatchObject({ ok: false, error: { kind: "InsufficientFunds" } });
    expect(await movements()).toEqual([]);
  });

  it("alone is decided again when its own write fails", async () => {
    const { settings, chain, decisions } = await book();
    await sql(settings, "CREATE SEQUENCE tries");
    await tripwire(
      settings,
      "BEFORE INSERT ON journal",
      "IF nextval('tries') = 2 THEN RAISE unique_violation; END IF",
    );

    const answers = await Promise.all(chain(["in", A, 10], ["out", A, -7]));

    expect(answers).toEqual([right(10), right(3)]);
    expect(decisions).toEqual(["in", "out", "out"]);
  });
});

describeOn(["postgres"], "a group that waits for a connection", () => {
  it("takes in the commands that arrive meanwhile, in their order", async () => {
    const { ofCommits, move, movements } = await book();
    let release;
    const other = ofCommits.transaction({}, () => new Promise((resolve) => (release = resolve)));
    const asksForConnection = vi.spyOn(ofCommits, "transaction");
    const first = move(["in", A, 10]);
    await eventually(() =>
      expect([asksForConnection.mock.calls.length, typeof release]).toEqual([1, "function"]),
    );

    const second = move(["out", A, -7]);
    release();

    expect(await Promise.all([first, second, other])).toEqual([right(10), right(3), undefined]);
    const [deposit, withdrawal] = await movements();
    expect(deposit.xmin).toBe(withdrawal.xmin);
  });
});

describeOn(["native-postgres"], "a commit that another follows", () => {
  it("is not acknowledged if its wait for the standby was cancelled", async () => {
    const server = await owned(startPostgres());
    const { settings, chain } = await book(server.url);
    const waitFor = async (standby) => {
      await sql(settings, `ALTER SYSTEM SET synchronous_standby_names = '${standby}'`);
      await sql(settings, "SELECT pg_reload_conf()");
    };
    const CANCEL = "SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE wait_event = 'SyncRep'";
    await waitFor("absent");
    // The setting reaches commits a moment after the reload.
    await eventually(async () => {
      let [hasEnded, cancelled] = [false, 0];
      const probe = sql(settings, "UPDATE deployment SET epoch = epoch").finally(() => (hasEnded = true));
      while (!hasEnded) cancelled += (await sql(settings, CANCEL)).length;
      await probe;
      expect(cancelled).toBeGreaterThan(0);
    });

    const [first, second] = chain(["in", A, 10], ["other", B, 5]);
    await eventually(async () => expect(await sql(settings, CANCEL)).toHaveLength(1));

    expect(JSON.stringify(await first)).toMatch(
      /Unavailable.*wait for the synchronous standby was cancelled/,
    );
    await waitFor("");
    expect(await second).toEqual(right(5));
  });
});
