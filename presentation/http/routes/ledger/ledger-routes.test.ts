import { randomUUID } from "node:crypto";
import { afterEach, expect, it } from "vitest";
import { ACCOUNTS, usd } from "../../client.fixture.js";
import { serveInMemory } from "../../in-memory-api.fixture.js";

const { api, as } = await serveInMemory();
const DEFAULTS = { timeZone: "UTC", closedBefore: null, doubleEntry: false };
const inMinutes = (minutes: number) => new Date(Date.now() + minutes * 60_000).toISOString();
const depositOn = (id: string, effectiveAt: string, transactionId: string = randomUUID()) =>
  api.deposit(id, 1, transactionId, { effectiveAt });
const datesOf = async (id: string) => (await api.all(id, "transactions")).map((line) => line.effectiveAt);

afterEach(() => api.setRules(DEFAULTS));

it("changes only the rules that are named, and keeps a record of each change", async () => {
  expect((await api.get("/api/v1/ledger")).body).toEqual({ name: "default", ...DEFAULTS });

  await api.setRules({ timeZone: "europe/prague", closedBefore: "2026-03-01" });
  await api.setRules({ closedBefore: "2026-02-01" });
  const { body } = await api.setRules({ closedBefore: "2026-02-01" });

  const [march, february] = ["2026-02-28T23:00:00.000Z", "2026-01-31T23:00:00.000Z"];
  expect(body).toEqual({ ...DEFAULTS, name: "default", timeZone: "Europe/Prague", closedBefore: february });
  expect(await api.walk("/api/v1/ledger/changes?size=1&order=desc")).toMatchObject([
    {
      actor: "anonymous",
      changed: ["closedBefore"],
      before: { closedBefore: march },
      after: { closedBefore: february },
    },
    { changed: ["timeZone", "closedBefore"], before: DEFAULTS },
  ]);
});

it.each([
  [{ timeZone: "CEST" }, /^timeZone must be an IANA/],
  [{ timeZone: "Europe/Prague", closedBefore: "9999-12-31" }, /^closedBefore must have passed/],
  [{ name: "other" }, /name/],
])("refuses the change %j, and makes no part of it", async (change, cause) => {
  expect((await api.setRules(change)).body.detail).toMatch(cause);
  expect((await api.get("/api/v1/ledger")).body).toMatchObject(DEFAULTS);
});

it("lets only an administrator change the rules", async () => {
  expect((await as("read", "write", "money").setRules({ doubleEntry: true })).status).toBe(403);
});

it("takes today's date in the zone whose day begins first", async () => {
  const [id, timeZone] = [await api.openId(), "Pacific/Kiritimati"];
  const today = new Date().toLocaleDateString("sv-SE", { timeZone });
  await api.setRules({ timeZone });

  expect((await depositOn(id, today)).status).toBe(200);
  expect(await datesOf(id)).toEqual([new Date(`${today}T00:00+14:00`).toISOString()]);
});

it("reads a hold's expiry and a query's dates in the ledger's zone", async () => {
  const id = await api.openId(5);
  await api.setRules({ timeZone: "Australia/Sydney" });

  const hold = { transactionId: "h", balance: usd(1), expiresAt: "2100-01-01" };
  expect((await api.post(`${ACCOUNTS}/${id}/holds`, hold)).body.expiresAt).toBe("2099-12-31T13:00:00.000Z");
  const statusUpTo = async (to: string) =>
    (await api.get(`${ACCOUNTS}/${id}/transactions?from=2020-07-01&to=${to}`)).status;
  expect([await statusUpTo("2020-06-30T13:59Z"), await statusUpTo("2020-06-30T14:01Z")]).toEqual([400, 200]);
});

it("takes a date up to five minutes ahead", async () => {
  const id = await api.openId();

  expect((await depositOn(id, inMinutes(4))).status).toBe(200);
  expect((await depositOn(id, inMinutes(10))).body.detail).toMatch(/^effectiveAt must not be in the future/);
});

it.each(["9999-12-31", "9999-12-31T23:59:59.9999999Z", "9999-12-31T23:59:59-12:00"])(
  "takes %s for an open end",
  async (to) => {
    const id = await api.openId(5);
    await api.setRules({ timeZone: "America/Bogota" });

    expect(await api.all(id, "transactions", `to=${to}`)).toHaveLength(1);
  },
);

it("books on the first instant after a close, and not on the last before it, also in a batch", async () => {
  const id = await api.openId();
  await api.setRules({ closedBefore: "2026-03-01" });
  const late = { type: "deposit", accountId: id, transactionId: "late", balance: usd(1) };

  const { results } = (await api.batch([{ ...late, effectiveAt: "2026-02-28T23:59:59.999Z" }])).body;

  expect(results).toMatchObject([{ status: 422, body: { code: "period-closed" } }]);
  expect((await depositOn(id, "2026-03-01")).status).toBe(200);
});

it("gives a retry its first answer under any later rules", async () => {
  const [id, other] = [await api.openId(), await api.openId()];
  const keyed = api.with({ "Idempotency-Key": "first" });
  const send = async () => [
    (await depositOn(id, "2026-02-10", "d")).body,
    (await keyed.deposit(id, 1, "k", { effectiveAt: "2026-02-10" })).body,
    (await api.transfer([[id, other, 1]], "t", { effectiveAt: "2026-02-10" })).body,
    (await api.reverse("t", "r", { effectiveAt: "2026-02-11" })).body,
  ];
  await api.setRules({ timeZone: "Europe/Prague" });
  const first = await send();

  await api.setRules({ timeZone: "Asia/Tokyo", closedBefore: "2026-03-01", doubleEntry: true });

  expect(first.map(({ code }) => code)).toEqual(Array(4).fill(undefined));
  expect(await send()).toEqual(first);
  expect((await depositOn(id, "2026-02-11", "d")).body.code).toBe("idempotency-conflict");
});

it("refuses a refund that is dated on an earlier day than its payment, by the ledger's days", async () => {
  const [buyer, shop] = [await api.openId(40), await api.openId()];
  await api.setRules({ timeZone: "Europe/Prague" });
  await api.transfer([[buyer, shop, 40]], "sale", { effectiveAt: "2026-03-10T00:30+01:00" });
  const refundOn = async (effectiveAt: string) => await api.reverse("sale", "refund", { effectiveAt });

  for (const earlier of ["2026-02-10", "2026-03-09T23:59+01:00"])
    expect((await refundOn(earlier)).body).toMatchObject({ status: 422, code: "effective-before-original" });
  expect((await refundOn("2026-03-10")).status).toBe(201);
});

it.each([
  ["2026-03-01", "2026-03-01 in Europe/Prague"],
  ["2026-03-01T00:00Z", "2026-03-01T00:00:00.000Z"],
])("names a period that is closed before %s as its accountant would", async (closedBefore, shown) => {
  await api.setRules({ timeZone: "Europe/Prague", closedBefore });

  expect((await depositOn(await api.openId(), "2026-02-28")).body.detail).toBe(
    `The books are closed before ${shown}. Book this on a later date.`,
  );
});
