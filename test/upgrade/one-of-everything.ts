import { randomUUID } from "node:crypto";
import { expect } from "vitest";
import { ACCOUNTS, newContacts, usd } from "../support/client.js";
import { eventually } from "../support/servers.js";
import type { RecordingClient, Request } from "./recording-client.js";

const FAR_OFF = new Date("2100-01-01T00:00:00Z");

export type Stored = Awaited<ReturnType<typeof storeOneOfEverything>>;

/**
 * Stores every kind of record and event that release 1 has. `requests` read them all back, follow this
 * instance's cursors and repeat its commands, so they change nothing and always get the same answers.
 */
export async function storeOneOfEverything(api: RecordingClient) {
  api.commands.length = 0;
  const profile = { personalInfo: { bio: "Zoë 🦉" }, address: { country: "GB" } };
  const [payer, payee, frozen, erased, lapsed] = [
    (await api.open(profile, 1_000)).accountId as string,
    await api.openId(),
    await api.openId(7),
    (await api.open(profile)).accountId as string,
    await api.openId(9),
  ];
  const yen = (await api.open({ currency: "JPY" })).accountId as string;
  const put = (part: string, body: object) => api.put(`${ACCOUNTS}/${payer}/${part}`, body);
  const [kept, reversed, reversal] = [randomUUID(), randomUUID(), randomUUID()];

  await put("status", { status: "PREMIUM" });
  await put("contacts", { contactInfo: newContacts() });
  await put("info", { personalInfo: { bio: "Mathematician", imageUrl: "https://example.com/a.png" } });
  await put("address", { address: { country: "GB", city: "London", postCode: "N1" } });
  await put("metadata", { metadata: { "crm.id": "$1815" } });
  await api.setOverdraft(payer, 500);
  await api.withdraw(payer, 1_100, "=overdrawn");
  await api.put(`${ACCOUNTS}/${yen}/deposit`, {
    transactionId: "largest",
    balance: { amount: Number.MAX_SAFE_INTEGER, balanceCurrency: "JPY" },
  });
  await api.hold(payer, 11, "open", FAR_OFF);
  await api.hold(payer, 12, "captured");
  await api.settle(payer, "captured", "capture", 5);
  await api.hold(payer, 13, "released");
  await api.settle(payer, "released", "release");
  await api.transfer(
    [
      [payer, payee, 40],
      [payee, frozen, 2],
    ],
    kept,
  );
  await api.transfer([[payer, payee, 30]], reversed);
  await api.reverse(reversed, reversal);
  await api.batch([{ type: "deposit", accountId: payee, transactionId: "batched", balance: usd(3) }]);
  await api.setState(frozen, "FROZEN");
  await api.setState(erased, "CLOSED");
  await api.erase(erased);
  await eventually(async () => {
    // On a busy machine the expiry can pass before the command is decided, which uses nothing up.
    const { status } = await api.hold(lapsed, 4, "expired", new Date(Date.now() + 500));
    if (status !== 201) api.commands.pop();
    expect(status).toBe(201);
  });
  await eventually(async () => expect((await api.account(lapsed)).held).toBe(0));
  expect(api.commands.filter(({ status }) => status >= 300)).toEqual([]);
  const accepted = api.commands.map(({ request }) => request);

  await api.withdraw(payee, 1_000_000);
  await api.withdraw(frozen, 1);
  await api.deposit(erased, 1);
  await api.withdraw(payer, 1, "=overdrawn");
  await api.reverse(reversed);
  await api.settle(lapsed, "expired", "capture");
  await api.post(ACCOUNTS, { contactInfo: { ...newContacts(), email: (await api.account(payer)).email } });
  const refusals = api.commands.slice(accepted.length);
  expect(refusals.filter(({ status }) => status < 400)).toEqual([]);

  const ids = [payer, payee, frozen, erased, lapsed, yen];
  const secondPage = async (path: string) => `${path}&cursor=${(await api.get(path)).body.nextCursor}`;
  const paths = [
    ...ids.flatMap((id) =>
      ["", "/events", "/transactions", "/holds"].map((part) => `${ACCOUNTS}/${id}${part}`),
    ),
    ...[kept, reversed, reversal].map((id) => `/api/v1/transfers/${id}`),
    `${ACCOUNTS}/${payer}/holds/captured`,
    `${ACCOUNTS}/${payer}/balance?at=${(await api.account(payer)).updatedAt}`,
    await secondPage(`${ACCOUNTS}/${payer}/transactions?size=2`),
    await secondPage(`${ACCOUNTS}/${payer}/holds?size=1`),
  ];
  const requests: Request[] = [
    ...paths.map((path) => ({ method: "GET", path })),
    { method: "GET", path: `${ACCOUNTS}/${payer}/transactions`, headers: { Accept: "text/csv" } },
    ...accepted,
    // Without its key, a command is known by its transaction id.
    ...accepted
      .filter(({ body }) => Object(body).transactionId)
      .map((request) => ({ ...request, headers: {} })),
    ...refusals.map(({ request }) => request),
  ];
  return {
    ids,
    payer,
    payee,
    frozen,
    kept,
    firstAnswers: [...api.commands],
    requests,
    answers: await api.exchangeAll(requests),
  };
}
