import { parse } from "csv-parse/sync";
import { expect, it } from "vitest";
import { ACCOUNTS, newContacts, times, usd } from "../client.fixture.js";
import { serveInMemory } from "../in-memory-api.fixture.js";

const { api } = await serveInMemory();
const id = await api.openId();

const fieldsOf = ({ body }: { body: { errors: { field: string }[] } }) =>
  body.errors.map(({ field }) => field).sort();
const open = (fields: object) => api.post(ACCOUNTS, fields);
const LARGE_METADATA = Object.fromEntries(times(50, (n) => [`key${n}`, "é".repeat(500)]));

it("names every bad field at once", async () => {
  const answer = await api.post(ACCOUNTS, {
    contactInfo: { email: "no-at-sign", phone: "12" },
    personalInfo: { bio: "nul\0", imageUrl: "javascript:alert(1)" },
    address: { country: "", city: "\ud800", postCode: 5 },
    currency: "DOLLARS",
    colour: "red",
  });

  expect(answer.body).toMatchObject({ status: 400, code: "invalid-request" });
  expect(fieldsOf(answer)).toEqual([
    "address.city",
    "address.country",
    "address.postCode",
    "colour",
    "contactInfo.email",
    "contactInfo.phone",
    "currency",
    "personalInfo.bio",
    "personalInfo.imageUrl",
  ]);
});

it("names faults in the path and the body together", async () => {
  const answer = await api.put(`${ACCOUNTS}/7/deposit`, { balance: { amount: 1, currency: "EUR" } });

  expect(fieldsOf(answer)).toEqual(["balance.currency", "id", "transactionId"]);
});

it.each(["0", "-1", "12.5", '"12"', "null", "9007199254740992", "9007199254740993", "1e400"])(
  "refuses the amount %s",
  async (amount) => {
    const body = Buffer.from(`{"transactionId": "t", "balance": {"amount": ${amount}}}`);

    expect(fieldsOf(await api.put(`${ACCOUNTS}/${id}/deposit`, body))).toEqual(["balance.amount"]);
  },
);

it.each([
  ["all?size=0&page=-1&status=GOLD&cursor=x", ["cursor", "page", "size", "status"]],
  ["all?size=1&size=2", ["size"]],
  ["all?limit=1", ["limit"]],
  ["email/a%00b@example.com", ["email"]],
  ["email/%E0%A4%A", ["path"]],
  ["email/a@example.com?minVersion=x", ["minVersion"]],
])("refuses GET %s", async (path, fields) => {
  expect(fieldsOf(await api.get(`${ACCOUNTS}/${path}`))).toEqual(fields);
});

it("refuses a query parameter where the route has none", async () => {
  expect(fieldsOf(await api.post(`${ACCOUNTS}/${id}/holds/h/capture?amount=5`))).toEqual(["amount"]);
});

it("tells a body that cannot be read from one that is wrong", async () => {
  const body = Buffer.from(JSON.stringify({ contactInfo: newContacts() }));

  expect((await api.post(ACCOUNTS, Buffer.from("{"))).body.detail).toMatch(/not JSON/);
  expect((await api.post(ACCOUNTS)).body.detail).toMatch(/body is required/);
  expect((await api.with({ "Content-Type": "text/plain" }).post(ACCOUNTS, body)).status).toBe(415);
  expect((await api.with({ "Content-Encoding": "gzip" }).post(ACCOUNTS, body)).status).toBe(400);
  expect((await api.post(ACCOUNTS, Buffer.alloc(1_000_000, " "))).status).toBe(413);
  expect((await api.send("PATCH", `${ACCOUNTS}/${id}`)).headers.get("allow")).toBe("GET, HEAD, OPTIONS");
});

it("new text is bounded, stays text, and is refused with its cause", async () => {
  const [id, to] = [await api.openId(500), await api.openId()];
  const deposit = (more: object) =>
    api.put(`${ACCOUNTS}/${id}/deposit`, { transactionId: "t", balance: usd(1), ...more });

  for (const [answer, cause] of [
    [await deposit({ description: "x".repeat(501) }), "description must have at most 500"],
    [await deposit({ description: "a\0" }), "description must not contain a NUL"],
    [await deposit({ effectiveAt: "2999-01-01" }), "effectiveAt must not be in the future"],
    [await open({ name: "x".repeat(201) }), "name must have 1 to 200"],
    [await open({ externalId: ".." }), "externalId must not be . or .."],
    [await api.transfer([[id, to, "all", "h"]]), "postings.0 must not have both"],
    [
      await api.transfer(
        times(100, () => [id, to, 1]),
        "big",
        { metadata: LARGE_METADATA },
      ),
      "metadata must have at most 3000 characters",
    ],
  ] as const)
    expect(answer.body).toMatchObject({ code: "invalid-request", detail: expect.stringContaining(cause) });

  await deposit({ description: "=1;@a", metadata: { $where: "1" }, effectiveAt: "2020-02-29" });
  const { text } = await api.with({ Accept: "text/csv" }).get(`${ACCOUNTS}/${id}/transactions`);
  expect(parse(text, { bom: true }).at(-1)!.slice(12, 15)).toEqual([
    "'=1;'@a",
    "2020-02-29T00:00:00.000Z",
    '{"$where":"1"}',
  ]);
  expect(
    (
      await deposit({
        description: "=1;@a",
        metadata: { $where: "1" },
        effectiveAt: "2020-02-29T01:00+01:00",
      })
    ).status,
  ).toBe(200);
  expect((await deposit({ description: "=1;@a", metadata: { $where: "1" } })).body.code).toBe(
    "idempotency-conflict",
  );
});

it("answers an unknown name with the known ones, once for each object", async () => {
  const detailOf = async (path: string) => (await api.get(path)).body.detail;
  const { body } = await api.put(`${ACCOUNTS}/${id}/deposit`, {
    transactionId: "t",
    balance: { amount: 1, currency: "EUR", cents: 1 },
  });

  expect(body.errors).toEqual([
    { field: "balance.currency", message: "is not a known field (known: amount, balanceCurrency)" },
    { field: "balance.cents", message: "is not a known field" },
  ]);
  expect(await detailOf(`${ACCOUNTS}/all?limit=1`)).toMatch(
    /^limit is not a known parameter \(known: .*\bsize\b/,
  );
  expect(await detailOf("/api/v1/ledger?limit=1")).toBe("limit is not a known parameter (there are none).");
});
