import { expect, it } from "vitest";
import { accessPolicies } from "../../bootstrap/access.js";
import { gate } from "../../presentation/http/access/gate.js";
import { readSettings } from "../../bootstrap/settings/settings.js";
import { onPostgres, serve } from "../support/service/accountd.js";
import { ACCOUNTS } from "../../presentation/http/client.fixture.js";
import { rawHttp } from "../support/service/raw-http.js";
import { describeOn } from "../support/servers/servers.js";

describeOn(["postgres"], "with AUTH off", () => {
  it("a web page can neither move money nor read by a name of its own", async () => {
    const { api } = await serve({ ...(await onPostgres()), ALLOWED_HOSTS: "Ledger.internal" });
    const id = await api.openId();
    const from = async (Origin: string) => (await api.with({ Origin }).deposit(id, 1)).status;
    const named = async (host: string) =>
      (await rawHttp(api.url, `GET ${ACCOUNTS}/${id} HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\n\r\n`))
        .status;

    for (const origin of ["https://shop.example", "null", "http://127.0.0.1:1"])
      expect(await from(origin)).toBe(403);
    expect(await from(api.url)).toBe(200);
    for (const host of ["shop.example:8080", "127.0.0.1.shop.example", "localhost.shop.example"])
      expect(await named(host)).toBe(403);
    for (const host of ["localhost:8080", "[::1]:8080", "ledger.internal"])
      expect(await named(host)).toBe(200);
    expect((await api.account(id)).amount).toBe(1);
  });
});

it.each([
  [{}, "off", 0],
  [{ HOST: "::1" }, "off", 0],
  [{ HOST: "0.0.0.0" }, "required", 0],
  [{ HOST: "127.example.com" }, "required", 0],
  [{ HOST: "0.0.0.0", AUTH: "off" }, "off", 1],
])("with %o authentication is %s, with %i warnings", (environment, auth, warnings) => {
  const logged: string[] = [];
  const settings = readSettings(environment);
  const wiring = { guard: { onChange: () => undefined } };
  const policy =
    settings.ok && accessPolicies(settings.value, { warn: (_, line) => logged.push(line) })(wiring);

  expect(policy && (policy.authenticate ? "required" : "off")).toBe(auth);
  expect(logged).toHaveLength(warnings);
});

it.each([
  [{}, {}, 0],
  [{}, { "x-forwarded-for": "192.0.2.1" }, 1],
  [{}, { "x-forwarded-host": "pay.example" }, 1],
  [{}, { forwarded: "for=192.0.2.1" }, 1],
  [{ AUTH: "off" }, { "x-forwarded-for": "192.0.2.1" }, 0],
])("with %o, requests with %o bring %i warnings of a proxy", async (environment, headers, warnings) => {
  const logged: string[] = [];
  const settings = readSettings(environment);
  const policyOf = accessPolicies(settings.value, { warn: (_, line) => logged.push(line) });

  for (const ledgerName of ["default", "acme"])
    expect((await gate(policyOf({ ledgerName }))({ headers, socket: {} })).ok).toBe(true);
  expect(logged).toEqual(Array(warnings).fill(expect.stringContaining("AUTH=required")));
});
