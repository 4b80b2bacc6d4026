import { readFile } from "node:fs/promises";
import { beforeAll, expect, it } from "vitest";
import {
  cli,
  onPostgres,
  projected,
  readModelIsBuilt,
  serve,
  type Instance,
} from "../support/service/accountd.js";
import { times, usd, ACCOUNTS } from "../../presentation/http/client.fixture.js";
import { storeKey } from "../support/service/keys.js";
import { backDoor, openMany } from "../support/stores/read-model.js";
import { addReceiver } from "../support/outside/receiver.js";
import { eventually } from "../support/servers/servers.js";
import { describeInChromium, find, openConsole, panel, shows, tabTo } from "./browser.js";

describeInChromium("the console", () => {
  let instance: Instance;
  const open = (view = "", options = {}) => openConsole(instance.api.url, view, options);
  const status = async () => (await instance.api.get("/api/v1/admin/status")).body;

  const depositMany = (accountId: string, count: number, prefix: string) =>
    instance.api.batch(
      times(count, (n) => ({
        type: "deposit",
        accountId,
        balance: usd(100),
        transactionId: `${prefix}-${n}`,
      })),
    );

  beforeAll(async () => {
    instance = await serve({ ...(await onPostgres()), KAFKA_RETRY_DELAYS_MS: "10" });
    await readModelIsBuilt(instance.settings);
  });

  it("is served under a policy that allows nothing inline and nothing from elsewhere", async () => {
    const { headers } = await instance.api.get("/console");

    expect(headers.get("content-security-policy")).toMatch(
      /^default-src 'none';script-src 'self' 'sha256-[^']+';/,
    );
    expect(headers.get("content-security-policy")).not.toMatch(/unsafe|https?:|\*/);
    expect((await instance.api.get("/console/missing.js")).status).toBe(404);
  });

  it("charts throughput and lag as they move, and says when the service stops answering", async () => {
    const withoutRelay = await serve({ ...(await onPostgres()), ROLES: "api" });
    const page = await openConsole(withoutRelay.api.url, "operations");
    const drawing = () =>
      panel(page, "Outbox lag")
        .locator("canvas")
        .evaluate((canvas) => canvas.toDataURL());
    await shows(panel(page, "Health"), /PostgreSQL\s+up/);
    const flat = await drawing();

    await openMany(withoutRelay.api, 25);

    await shows(panel(page, "Outbox lag"), /25 waiting/);
    expect(await drawing()).not.toBe(flat);
    await panel(page, "Throughput")
      .getByRole("img", { name: /At most [1-9]/ })
      .waitFor();

    await withoutRelay.kill();
    await shows(panel(page, "Health"), "No answer");
    await shows(panel(page, "Outbox lag"), "– waiting");
  });

  it("finds an account by its id, external id, name, email or phone", async () => {
    const { api } = instance;
    const { accountId, email, phone } = await api.open(
      { name: "Grace's wallet", externalId: "crm/1906" },
      123_456,
    );
    await projected(api, accountId);
    const page = await open();

    for (const text of [accountId.toUpperCase(), "CRM/19", "grace", email, phone]) {
      await find(page, "nobody");
      await shows(panel(page, "Accounts"), "No account matches");
      await find(page, text);
      await shows(panel(page, "Accounts"), /Grace's wallet[^]+crm\/1906[^]+1,234\.56 USD/);
    }
    await page.getByRole("link", { name: "Grace's wallet" }).click();
    await page.getByRole("img", { name: /^Balance from .*, between 0\.00 and 1,234\.56 USD$/ }).waitFor();

    for (const prefix of ["a", "b"]) await depositMany(accountId, 501, prefix);
    await page.reload();
    await shows(panel(page, "Statement"), /Balance, sampled\s*2,236\.56 USD/);
    await page.getByRole("button", { name: "Show more" }).click();
    await eventually(async () =>
      expect(await panel(page, "Statement").locator(".rows tr").count()).toBe(101),
    );
  });

  it("leads from an order's id to its transfer, its refunds and its accounts, by keyboard alone", async () => {
    const { api } = instance;
    await api.post("/api/v1/currencies", { code: "USDC", decimals: 6 });
    const buyer = (await api.open({ name: "Buyer", ownerId: "1815", metadata: { tier: "gold" } }, 10_000))
      .accountId;
    const shop = (await api.open({ name: "Corner shop" })).accountId;
    const tokens = (await api.open({ name: "Tokens", ownerId: "1815", currency: "USDC" })).accountId;
    await api.put(`${ACCOUNTS}/${tokens}/deposit`, {
      transactionId: "order/17",
      balance: { amount: 1, balanceCurrency: "USDC" },
    });
    await api.hold(buyer, 500, "fuel");
    await api.transfer([[buyer, shop, 4_000]], "order/17", { description: "Two books" });
    await api.reverse("order/17", "refund-17", { amounts: [{ postingIndex: 0, amount: 1_000 }] });
    await projected(api, tokens);
    const page = await open("search?q=order/17");
    const follow = async (region: string, name: string) => {
      await tabTo(page, panel(page, region).getByRole("link", { name }).first());
      await page.keyboard.press("Enter");
    };

    await shows(
      panel(page, "Movements"),
      /Transfer from Buyer\s+Two books[^]+\+40\.00 USD[^]+Deposit[^]+\+0\.000001 USDC/,
    );
    await follow("Movements", "order/17");
    await shows(
      panel(page, "Transfer"),
      /In part[^]+Buyer\s+Corner shop\s+40\.00 USD\s+10\.00 USD\s+30\.00 USD/,
    );
    await shows(panel(page, "Refunds"), /refund-17[^]+10\.00 USD from Corner shop to Buyer/);
    await follow("Transfer", "Buyer");
    await shows(panel(page, "Account"), /70\.00 USD[^]+tier\s+gold/);
    await shows(panel(page, "The owner's other accounts"), /Tokens[^]+0\.000001 USDC/);
    await shows(panel(page, "Holds"), /fuel\s+Open\s+5\.00/);
    await shows(panel(page, "Statement"), /refund-17\s+anonymous[^]+Transfer to Corner shop[^]+Deposit/);

    const download = page.waitForEvent("download");
    await tabTo(page, page.getByRole("button", { name: "Download CSV" }));
    await page.keyboard.press("Enter");
    expect(await readFile(await (await download).path(), "utf8")).toMatch(/order\/17.*Two books/);
    await page.getByLabel("Last day").fill("2020-01-31");
    await page.getByLabel("Last day").press("Enter");
    await shows(panel(page, "Statement"), "No money moved in this period.");
    await page.goBack();
    await shows(panel(page, "Statement"), "refund-17");
  });

  it("filters accounts, and reports a period with a chart", async () => {
    const { api } = instance;
    const { accountId } = await api.open({ name: "Crowns", currency: "CZK", metadata: { branch: "Brno" } });
    for (const effectiveAt of ["1992-12-31", "1993-01-31", "1993-12-31T23:59:59Z"])
      await api.put(`${ACCOUNTS}/${accountId}/deposit`, {
        transactionId: effectiveAt,
        effectiveAt,
        balance: { amount: 150, balanceCurrency: "CZK" },
      });
    await projected(api, accountId);
    const page = await open();

    await page.getByLabel("Metadata key").fill("branch");
    await page.keyboard.press("Enter");
    await shows(page.getByRole("alert"), "Fill in both Metadata key and Its value");
    expect(await page.getByRole("row").count()).toBe(0);
    await page.getByLabel("Its value").fill("Brno");
    await page.keyboard.press("Enter");
    await shows(panel(page, "Accounts"), /Balance\s+Crowns[^]+Active\s+4\.50 CZK$/);

    await page.getByRole("link", { name: "Reports" }).click();
    await page.getByLabel("First day").fill("1993-01-01");
    await page.getByLabel("Last day").fill("1993-12-31");
    await page.getByLabel("Dated by").selectOption("effective");
    await page.getByLabel("Currency").fill("czk");
    await page.keyboard.press("Enter");
    await page
      .getByRole("img", { name: "CZK in, out and closing balance by month, from 1993-01-01 to 1993-12-31" })
      .waitFor();
    await page.reload();
    for (const name of ["Totals", "Balances"])
      await shows(panel(page, name), /CZK\s+1\.50\s+3\.00\s+0\.00\s+4\.50/);
  });

  it("keeps users' markup as text, and fits 360 px whatever they wrote", async () => {
    const { api } = instance;
    const text = `<img src="/x" onerror="document.title='run'"><b>${"W".repeat(150)}</b>`;
    const { accountId } = await api.open(
      {
        name: text.slice(0, 200),
        ownerId: text,
        personalInfo: { bio: text },
        metadata: { [text.slice(0, 64)]: text },
      },
      Number.MAX_SAFE_INTEGER,
    );
    await api.transfer([[accountId, await api.openId(), 1]], text, {
      description: text,
      metadata: { note: text },
    });
    await projected(api, accountId);
    const page = await open("", { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
    const titles = new Set();

    for (const view of [
      "accounts",
      "reports",
      "transfers",
      `transfers/${encodeURIComponent(text)}`,
      `search?q=${encodeURIComponent(text)}`,
      `accounts/${accountId}`,
      "operations",
    ]) {
      await page.goto(`${api.url}/console#/${view}`);
      await page.reload();
      await shows(
        page.getByRole("main"),
        view === "operations" ? "Healthy" : view === "reports" ? "Balances" : text.slice(0, 200),
      );
      await eventually(async () => expect(await page.getByText("Loading…").count()).toBe(0));
      expect(await page.locator("main img, main script").count()).toBe(0);
      expect(await page.locator("html").evaluate((html) => html.scrollWidth), view).toBe(360);
      expect(await page.title()).toMatch(/ · accountd$/);
      titles.add(await page.title());
    }
    expect(titles.size).toBe(7);
  });

  it("lists a dead letter, opens its account and redrives it, by keyboard alone", async () => {
    const { api, settings } = instance;
    const id = await api.openId();
    await depositMany(id, 6, "c");
    await projected(api, id);
    const door = await backDoor(settings, (await status()).readModel.generation);
    await door.refuseAmount(613);
    await api.deposit(id, 13);
    const page = await open("operations");
    const letters = panel(page, "Dead letters");
    const press = async (name: string) => {
      await tabTo(page, page.getByRole("button", { name }));
      await page.keyboard.press("Enter");
    };

    await shows(letters, /Deposited, version 8[^]+check constraint/);
    await shows(panel(page, "Health"), "Needs attention");
    await tabTo(page, letters.getByRole("link", { name: id }));
    await page.keyboard.press("Enter");
    await tabTo(page, panel(page, "Changes").locator("summary"));
    await page.keyboard.press("Enter");
    await shows(panel(page, "Changes"), /Deposited\s+anonymous\s+8[^]+Created/);
    await tabTo(page, page.locator("summary", { hasText: "Created" }));
    await page.keyboard.press("Enter");
    await shows(panel(page, "Changes"), "ACCOUNT_CREATED_EVENT_V1");
    await page.goBack();
    await shows(letters, "Remove the cause");

    await press("Redrive");
    await shows(letters, "0 redriven, 1 remaining");
    await door.acceptAll();
    await page.keyboard.press("Enter");

    await shows(letters, /No dead letters[^]+1 redriven, 0 remaining/);
    await shows(panel(page, "Health"), "Healthy");
    expect((await projected(api, id)).amount).toBe(613);
  });

  it("starts a rebuild, shows its progress, cancels it and sees another through, by keyboard alone", async () => {
    await openMany(instance.api, 200);
    const page = await open("operations");
    const readModel = panel(page, "Read model");
    const rate = readModel.getByLabel("Accounts a second");

    await tabTo(page, rate);
    await page.keyboard.type("5\n");
    await shows(readModel, /Copying generation 2\s+[1-9]\d* of 2\d\d/);
    await tabTo(page, readModel.getByRole("button", { name: "Cancel rebuild" }));
    await page.keyboard.press("Space");
    await shows(readModel, "The rebuild was cancelled.");
    await readModel.getByRole("progressbar").waitFor({ state: "hidden" });

    await tabTo(page, rate);
    await page.keyboard.press("Backspace");
    await page.keyboard.press("Enter");
    await shows(readModel, "Generation 3 now serves reads.");
    expect((await status()).readModel.generation).toBe(3);
  });

  it("shows a webhook whose receiver is down, and pauses it", async () => {
    const receiver = await addReceiver(instance.api);
    receiver.answer = () => ({ status: 503 });
    await instance.api.openId();
    const page = await open("operations");
    const webhooks = panel(page, "Webhooks");

    await shows(
      page.getByRole("list", { name: "Problems" }),
      /Webhook \S+ \(127\.0\.0\.1:\d+\) is \d+ events? behind/,
    );
    await shows(webhooks, /http:\/\/127\.0\.0\.1[^]+All\s+Failing\s+the receiver answered 503.*\s+1/);
    await webhooks.getByRole("button", { name: "Pause" }).click();
    await shows(webhooks, /Paused[^]+Resume/);
  });

  it("asks for a key when it is refused, keeps it for the tab, and forgets it on signing out", async () => {
    const { api, settings } = await serve({ ...(await onPostgres()), AUTH: "required" });
    const [payer, reader, admin] = await Promise.all(
      (["money", "read", "admin"] as const).map((scope) => storeKey(settings, scope, scope)),
    );
    const gone = await storeKey(settings, "gone", "read");
    await cli(["keys", "revoke", "gone"], settings);
    const page = await openConsole(api.url);
    const signIn = async (key: string | undefined) => {
      await page.getByLabel("Key").fill(key!);
      await page.getByRole("button", { name: "Sign in" }).click();
    };

    await signIn(`${reader}0`);
    await shows(page.getByRole("alert"), "This key is unknown");
    await signIn(gone);
    await shows(page.getByRole("alert"), "This key has been revoked.");
    await signIn(payer);
    await shows(page.getByRole("alert"), "neither the read nor the admin scope");
    await signIn(reader);
    await shows(panel(page, "Accounts"), "No account matches");
    await page.getByRole("link", { name: "Operations" }).click();
    await shows(page.getByRole("alert"), "needs an admin key");
    await page.getByRole("button", { name: "Sign out" }).click();
    await signIn(admin);
    await panel(page, "Health").waitFor();
    await page.reload();
    await panel(page, "Health").waitFor();

    await page.getByRole("button", { name: "Sign out" }).click();
    await page.getByLabel("Key").waitFor();
    await eventually(async () => expect(await page.evaluate("sessionStorage.length")).toBe(0));
  });
});
