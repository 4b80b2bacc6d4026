import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, describe, expect, it } from "vitest";
import { cli, onPostgres, serve, type Instance } from "../support/service/accountd.js";
import { ConnectionPool } from "../../infrastructure/postgres/connection/pool.js";
import { startProxy } from "../../servers/proxy.js";
import { silent } from "../support/stores/database.js";
import { defer, tempFolder } from "../support/lifetime/cleanup.js";
import { times } from "../../presentation/http/client.fixture.js";
import { describeOn, freePort } from "../support/servers/servers.js";

describe("the command", () => {
  it("names every bad setting, and repeats none of their values", async () => {
    const bad = {
      PORT: "eighty",
      ROLES: "api,boss",
      DATABASE_URL: "mysql://u:secret@db",
      KAFKA_BROKERS: "kafka",
    };
    const { code, stderr } = await cli(["serve"], bad);

    expect(code).toBe(2);
    for (const name of Object.keys(bad)) expect(stderr).toContain(name);
    expect(stderr).not.toContain("secret");
  });

  it("warns of a misspelt setting, in the environment or in .env", async () => {
    const cwd = await tempFolder();
    await writeFile(join(cwd, ".env"), "PAYMENT_VERIFER_URL=https://secret@127.0.0.1\n");
    const { stderr } = await cli(
      ["status"],
      { DATA_DIR: cwd, MONGODB_URL: "mongodb://127.0.0.1", PAYMENT_VERIFIER_URL: "" },
      { cwd },
    );

    expect(stderr).toMatch(/MONGODB_URL .* mean MONGO_URL.*VERIFER_URL .* mean PAYMENT_VERIFIER_URL/s);
    expect(stderr).not.toContain("secret");
  });

  it("takes from .env a setting that the environment has empty", async () => {
    const cwd = await tempFolder();
    await writeFile(join(cwd, ".env"), `DATABASE_URL=postgres://127.0.0.1:${await freePort()}/none\n`);
    const { code, stderr } = await cli(["migrate"], { DATA_DIR: cwd, DATABASE_URL: "" }, { cwd });

    expect([code, stderr]).toEqual([1, expect.stringMatching(/ECONNREFUSED/)]);
  });

  it("exits with 2 on wrong usage and with 0 on --help", async () => {
    expect((await cli(["launch"], {})).code).toBe(2);
    expect(await cli(["migrate", "--help"], {})).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/--json/),
    });
  });

  it("says so when PostgreSQL is not there", async () => {
    const { code, stderr } = await cli(["migrate"], {
      DATABASE_URL: `postgres://127.0.0.1:${await freePort()}/none`,
    });

    expect([code, stderr]).toEqual([1, expect.stringMatching(/PostgreSQL is not available/)]);
  });
});

describeOn(["postgres"], "starting", () => {
  let instance: Instance;
  beforeAll(async () => {
    instance = await serve(await onPostgres());
  });

  it("waits for a slow PostgreSQL as long as connect_timeout says", async () => {
    const url = new URL((await onPostgres()).DATABASE_URL!);
    const proxy = await startProxy(Number(url.port));
    defer(() => proxy.close());
    [url.port, url.search] = [String(proxy.port), "connect_timeout=30"];
    // There and back, the first exchange takes longer than the default allows.
    proxy.delay(1_100);
    const pool = new ConnectionPool(url.href, 1, silent);
    const taken = pool.take();
    await sleep(2_100);
    proxy.delay(0);

    await expect(taken.then((client) => client.release())).resolves.toBeUndefined();
    await pool.close();
  });

  it("applies each migration once when several processes start together", async () => {
    const settings = await onPostgres();
    const runs = await Promise.all(times(3, () => cli(["migrate", "--json"], settings)));

    expect(runs.map(({ code }) => code)).toEqual([0, 0, 0]);
    expect(runs.filter(({ json }) => json.applied.length > 0)).toHaveLength(1);
  });

  it("prints its address and stores, and serves its documents", async () => {
    const { api, stdout } = instance;

    expect(stdout.map((line) => JSON.parse(line)).find(({ url }) => url)).toMatchObject({
      url: api.url,
      auth: "off",
      stores: { readModel: "a PostgreSQL table" },
    });
    expect((await api.get("/openapi.json")).body.paths["/api/v1/accounts/{id}/deposit"].put.operationId).toBe(
      "deposit",
    );
    expect((await api.get("/docs")).text).toContain("swagger-ui");
  });

  it("names a port that is taken", async () => {
    const { api, settings } = instance;
    const { code, stderr } = await cli(["serve"], { ...settings, PORT: new URL(api.url).port });

    expect([code, stderr]).toEqual([1, expect.stringMatching(/is in use/)]);
  });

  it("settings come from a .env file saved on Windows, unless the environment has them", async () => {
    const [cwd, { settings }] = [await tempFolder(), instance];
    await writeFile(
      join(cwd, ".env"),
      Buffer.from(`\uFEFFDATABASE_URL="${settings.DATABASE_URL}"\r\nPORT=none\r\n`, "utf16le"),
    );

    expect(await cli(["keys", "list", "--json"], {}, { cwd })).toMatchObject({
      code: 0,
      json: { items: [] },
    });
    expect(await cli(["keys", "list"], { PORT: undefined, DATA_DIR: '"data"' }, { cwd })).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/DATA_DIR must not be in quotes.*PORT must be/s),
    });
  });
});
