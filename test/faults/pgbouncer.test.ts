import { spawn } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, it } from "vitest";
import { cli, describeBothWays, projected, serve, sql, type Environment } from "../support/accountd.js";
import { defer, tempFolder } from "../support/cleanup.js";
import { tally, times } from "../support/client.js";
import { describeWith, findProgram } from "../support/programs.js";
import { eventually, freePort } from "../support/servers.js";

const PGBOUNCER = findProgram("pgbouncer");

async function behindPgBouncer(settings: Environment) {
  const url = new URL(settings.DATABASE_URL!);
  const port = await freePort();
  const config = join(await tempFolder(), "pgbouncer.ini");
  const password = url.password && `password=${url.password}`;
  await writeFile(
    config,
    `[databases]\n* = host=${url.hostname} port=${url.port} user=${url.username} ${password}\n[pgbouncer]\n` +
      `listen_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\nauth_type = any\npool_mode = transaction\nserver_round_robin = 1\n`,
  );
  const bouncer = spawn(PGBOUNCER!, [...(process.getuid?.() === 0 ? ["-u", "nobody"] : []), config], {
    stdio: "ignore",
  });
  defer(() => bouncer.kill("SIGKILL"));
  url.host = `127.0.0.1:${port}`;
  const pooled = { ...settings, DATABASE_URL: url.href };
  await eventually(() => sql(pooled, "SELECT"));
  return pooled;
}

describeWith(PGBOUNCER, "no pgbouncer on the PATH", "PgBouncer in transaction mode", () =>
  describeBothWays("the main path", (deploy) => {
    it("migrates, moves money through two instances, projects, rebuilds and verifies", async () => {
      const settings = await behindPgBouncer(await deploy());
      const apis = (await Promise.all([serve(settings), serve(settings)])).map(({ api }) => api);
      const api = apis[0]!;
      const [a, b] = [await api.openId(10), await api.openId(10)];

      expect(tally(await Promise.all(times(200, (n) => apis[n % 2]!.deposit(a, 1, `t${n >> 1}`))))).toEqual({
        200: 200,
      });
      expect(tally(await Promise.all(times(60, (n) => apis[n % 2]!.transfer([[b, a, 1]]))))).toEqual({
        201: 10,
        422: 50,
      });
      await api.hold(a, 20, "card");
      await api.settle(a, "card", "capture");

      expect((await projected(api, a)).amount).toBe(100);
      expect(await api.all(a, "transactions")).toHaveLength(112);
      expect((await cli(["rebuild"], settings)).code).toBe(0);
      expect((await cli(["verify", "--json"], settings)).json).toMatchObject({ checked: 2, found: 0 });
    });
  }),
);
