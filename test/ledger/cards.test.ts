import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, expect, it } from "vitest";
import {
  ACCOUNTS,
  awayFromMidnight,
  tally,
  times,
  usd,
  type Client,
} from "../../presentation/http/client.fixture.js";
import {
  cli,
  describeBothWays,
  nextInstant,
  projected,
  readModelIsBuilt,
  serve,
  sql,
  type Environment,
} from "../support/service/accountd.js";

describeBothWays("cards", (deploy) => {
  let [a, b]: Client[] = [];
  let settings: Environment;
  const either = (n: number) => (n % 2 === 0 ? a : b);

  beforeAll(async () => {
    settings = await deploy();
    [a, b] = [(await serve(settings)).api, (await serve({ ...settings, ROLES: "api" })).api];
    await readModelIsBuilt(settings);
  });

  it("pass no limit through two instances, and show their limits in the read model", async () => {
    await awayFromMidnight();
    const [card, shop] = [await a.openId(1_000), await a.openId()];
    const limits = { maxAmount: Number.MAX_SAFE_INTEGER, outPerDay: 100, outPerMonth: null };
    await a.setLimits(card, limits);
    const spend = [
      (n: number) => either(n).withdraw(card, 10),
      (n: number) => either(n).hold(card, 10, `hold ${n}`),
      (n: number) => either(n).transfer([[card, shop, 10]]),
    ];

    const answers = await Promise.all(times(30, (n) => spend[n % 3](n)));

    expect(answers.filter(({ body }) => body.limit === "outPerDay")).toHaveLength(20);
    expect((await b.get(`${ACCOUNTS}/${card}/limits`)).body).toEqual({
      ...limits,
      outToday: 100,
      outThisMonth: 100,
    });
    expect(await projected(a, card)).toMatchObject({ available: 900, limits });
  });

  it("pay a hold once, whichever instance is asked", async () => {
    const [card, shop] = [await a.openId(100), await a.openId()];
    await a.hold(card, 40, "once", undefined, shop);

    expect(tally(await Promise.all(times(10, (n) => either(n).pay(card, "once"))))).toEqual({
      200: 1,
      422: 9,
    });
    expect(await projected(a, shop)).toMatchObject({ amount: 40 });
  });

  it("keep an extended hold past its old time", async () => {
    const card = await a.openId(100);
    const oldTimeMs = Date.parse(await nextInstant(settings)) + 1_000;
    // A hold that a slow machine places or extends too late is refused, and then must be gone.
    const kept = await Promise.all(
      times(10, async (n) => {
        await either(n).hold(card, 1, `hold-${n}`, new Date(oldTimeMs));
        await sleep(Math.max(0, oldTimeMs - Date.now() - 50 + 10 * n));
        return (await either(n + 1).adjust(card, `hold-${n}`, { expiresAt: null })).status === 200;
      }),
    );
    await sql(settings, "SELECT pg_sleep_until($1)", [new Date(oldTimeMs + 1)]);
    await b.deposit(card, 1);

    expect(
      (await a.all(card, "holds", "state=OPEN")).map(({ transactionId }) => transactionId).sort(),
    ).toEqual(kept.flatMap((isKept, n) => (isKept ? [`hold-${n}`] : [])));
  });

  it("run a batch in order, though a capture and a reversal need what it has just made", async () => {
    const [accountId, to] = [await a.openId(100), await a.openId()];
    const onHold = { accountId, hold: "batched" };

    const { results } = (
      await a.batch([
        { type: "placeHold", accountId, transactionId: "batched", balance: usd(60), to },
        { type: "adjustHold", ...onHold, transactionId: "more", amount: 100 },
        { type: "captureHold", ...onHold, transactionId: "batched sale" },
        { type: "withdraw", accountId: to, transactionId: "fee", balance: usd(10) },
        { type: "reverseTransfer", reverses: "batched sale", transactionId: "all back" },
        {
          type: "reverseTransfer",
          reverses: "batched sale",
          transactionId: "back",
          amounts: [{ postingIndex: 0, amount: 90 }],
        },
        { type: "releaseHold", ...onHold },
        { type: "withdraw", accountId, transactionId: "cash", balance: usd(90) },
      ])
    ).body;

    expect(results.map(({ status, body }) => body.code ?? status)).toEqual([
      201,
      200,
      200,
      200,
      "insufficient-funds",
      201,
      "hold-not-open",
      200,
    ]);
  });

  it("say when it is a hold's payee that cannot take the money", async () => {
    const [ada, closed] = [await a.openId(100), await a.openId()];
    const euros = (await a.open({ currency: "EUR" })).accountId;
    await a.setState(closed, "CLOSED");

    for (const [to, code] of [
      [closed, "account-closed"],
      [euros, "currency-mismatch"],
      [crypto.randomUUID(), "account-not-found"],
    ])
      expect((await a.hold(ada, 30, "order", undefined, to)).body).toMatchObject({
        code,
        detail: expect.stringContaining('refused at its "to" account'),
        errors: [{ field: "to" }],
      });
    expect((await a.hold(closed, 30, "order", undefined, ada)).body.detail).not.toContain('"to"');
  });

  it("find a hold by its id or its payee, and every movement that spent it", async () => {
    const [ada, bob, shop] = [await a.openId(100), await a.openId(100), await a.openId()];
    await a.hold(ada, 30, "order", undefined, shop);
    await nextInstant(settings);
    await a.hold(bob, 20, "order", undefined, shop);
    await a.transfer([[ada, shop, 5, "order"]], "parcel 1", { keepHolds: true });
    await a.transfer([[bob, shop, 8, "order"]], "order", { keepHolds: true });
    await a.pay(ada, "order", { transactionId: "parcel 2", amount: 7 });
    const incoming = `${ACCOUNTS}/${shop}/holds?direction=in&size=1`;
    const both = [
      { accountId: ada, state: "CAPTURED", to: shop },
      { accountId: bob, state: "OPEN" },
    ];

    expect(await b.walk("/api/v1/holds?transactionId=order&size=1")).toMatchObject(both);
    expect(await b.walk(incoming)).toMatchObject(both);
    expect(await b.walk(`${incoming}&order=desc`)).toMatchObject(both.toReversed());
    expect((await b.get(`${incoming}&state=OPEN`)).body).toMatchObject({ items: [both[1]], openAmount: 12 });
    const lines = await b.walk("/api/v1/movements?transactionId=order&size=1");
    expect(lines.map(({ transactionId, amount }) => `${transactionId} ${amount}`).sort()).toEqual([
      "order -8",
      "order 8",
      "parcel 1 -5",
      "parcel 2 -7",
    ]);
  });

  it("go below zero by force only, and leave books that verify", async () => {
    const [card, honest] = [await a.openId(5), await a.openId(5)];
    const forced = () => b.withdraw(card, 50, "forced", { force: true });
    const first = await forced();

    expect([(await forced()).body, await projected(a, card)]).toMatchObject([first.body, { available: -45 }]);
    expect((await a.withdraw(card, 50, "forced")).body.code).toBe("idempotency-conflict");
    await expect(sql(settings, "UPDATE accounts SET amount = -1 WHERE id = $1", [honest])).rejects.toThrow(
      "funds_in_range",
    );
    expect((await cli(["verify", "--json"], settings)).json.findings).toEqual([]);
  });
});
