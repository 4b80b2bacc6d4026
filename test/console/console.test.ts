import { beforeAll, expect, it } from "vitest";
import { onPostgres, projected, readModelIsBuilt, serve, type Instance } from "../support/accountd.js";
import { times, usd } from "../support/client.js";
import { newKey } from "../support/keys.js";
import { backDoor, openMany } from "../support/read-model.js";
import { eventually } from "../support/servers.js";
import { describeInChromium, find, openConsole, panel, shows, tabTo } from "./browser.js";

describeInChromium("the console", () => {
  let instance: Instance;
  const open = (options = {}) => openConsole(instance.api.url, options);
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

    expect(headers.get("content-security-policy")).toMatch(/^default-src 'none';script-src 'self';/);
    expect(headers.get("content-security-policy")).not.toMatch(/unsafe|https?:|\*/);
    expect((await instance.api.get("/console/missing.js")).status).toBe(404);
  });

  it("charts throughput and lag as they move, and says when the service stops answering", async () => {
    const withoutRelay = await serve({ ...(await onPostgres()), ROLES: "api" });
    const page = await openConsole(withoutRelay.api.url);
    const line = panel(page, "Outbox lag").locator(".line");
    await shows(panel(page, "Health"), /PostgreSQL\s+up/);
    const flat = await line.getAttribute("d");

    await openMany(withoutRelay.api, 25);

    await shows(panel(page, "Outbox lag"), /25 waiting/);
    expect(await line.getAttribute("d")).not.toBe(flat);
    await panel(page, "Throughput")
      .getByRole("img", { name: /At most [1-9]/ })
      .waitFor();

    await withoutRelay.kill();
    await shows(page.getByRole("banner"), "No answer");
    await shows(panel(page, "Outbox lag"), "– waiting");
  });

  it("finds an account by email or id, with its balance over time and its events", async () => {
    const { api } = instance;
    const { accountId, email } = await api.open({}, 123_456);
    await api.withdraw(accountId, 456, "coffee");
    await projected(api, accountId);
    const page = await open();
    const account = panel(page, "Account");

    await find(page, email);
    await shows(account, "1,230.00 USD");
    await account.getByRole("img", { name: "Balance over time, between 0.00 and 1,234.56 USD" }).waitFor();
    await shows(account.getByRole("list"), /Withdrawn\s+coffee[^]+−4\.56[^]+Deposited[^]+Created/);

    await find(page, "nobody@example.com");
    await shows(account, /no account/i);
    expect(await account.innerText()).not.toContain(email);

    for (const prefix of ["a", "b"]) await depositMany(accountId, 501, prefix);
    await find(page, accountId);
    await shows(account, /2,232\.00 USD[^]+sampled[^]+1,000–1,005 of 1,005/);
    await account.getByRole("img", { name: /and 2,232\.00 USD/ }).waitFor();
  });

  it("keeps users' markup as text, and fits 360 px whatever they wrote", async () => {
    const { api } = instance;
    const bio = `<img src="/x" onerror="document.title='run'"><b>${"W".repeat(150)}</b>`;
    const transactionId = `<script>document.title='run'</script>${"W".repeat(20)}`;
    const { accountId } = await api.open({ personalInfo: { bio } });
    expect((await api.deposit(accountId, Number.MAX_SAFE_INTEGER, transactionId)).status).toBe(200);
    const page = await open({ viewport: { width: 360, height: 740 }, colorScheme: "dark" });
    const account = panel(page, "Account");

    await find(page, accountId);
    await account.locator("summary", { hasText: transactionId }).click();

    await shows(account, bio);
    await shows(account, "90,071,992,547,409.91 USD");
    expect(await account.locator("img, script").count()).toBe(0);
    expect(await page.title()).toBe("accountd console");
    expect(await page.locator("html").evaluate((html) => html.scrollWidth)).toBe(360);
  });

  it("lists a dead letter, opens its account and redrives it, by keyboard alone", async () => {
    const { api, settings } = instance;
    const id = await api.openId();
    await depositMany(id, 6, "c");
    await projected(api, id);
    const door = await backDoor(settings, (await status()).readModel.generation);
    await door.refuseAmount(613);
    await api.deposit(id, 13);
    const page = await open();
    const letters = panel(page, "Dead letters");
    const press = async (name: string) => {
      await tabTo(page, page.getByRole("button", { name }));
      await page.keyboard.press("Enter");
    };

    await shows(letters, /Deposited, version 8[^]+check constraint/);
    await shows(page.getByRole("banner"), "Needs attention");
    await press(id);
    await shows(panel(page, "Account"), "3–8 of 8");
    await press("Older");
    await shows(panel(page, "Account"), /1–2 of 8[^]+Created/);

    await press("Redrive");
    await shows(letters, "0 redriven, 1 remaining");
    await door.acceptAll();
    await page.keyboard.press("Enter");

    await shows(letters, /No dead letters[^]+1 redriven, 0 remaining/);
    await shows(page.getByRole("banner"), "Healthy");
    expect((await projected(api, id)).amount).toBe(613);
  });

  it("starts a rebuild, shows its progress, cancels it and sees another through, by keyboard alone", async () => {
    await openMany(instance.api, 200);
    const page = await open();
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

  it("asks for a key when it is refused, keeps it for the tab, and forgets it on signing out", async () => {
    const { api, settings } = await serve({ ...(await onPostgres()), AUTH: "required" });
    const [reader, admin] = await Promise.all([
      newKey(settings, "reader", "read"),
      newKey(settings, "admin", "admin"),
    ]);
    const page = await openConsole(api.url);
    const signIn = async (key: string) => {
      await page.getByLabel("Admin key").fill(key);
      await page.getByRole("button", { name: "Sign in" }).click();
    };

    await signIn(reader);
    await shows(page.getByRole("alert"), "not an admin key");
    await signIn(admin);
    await panel(page, "Health").waitFor();
    await page.reload();
    await panel(page, "Health").waitFor();

    await page.getByRole("button", { name: "Sign out" }).click();
    await page.getByLabel("Admin key").waitFor();
    await eventually(async () => expect(await page.evaluate("sessionStorage.length")).toBe(0));
  });
});
