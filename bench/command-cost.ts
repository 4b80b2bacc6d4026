import { readFile } from "node:fs/promises";
import { MAIN, type Environment } from "../servers/accountd.js";
import type { Rig } from "./rig.js";
import type { Figures } from "./statistics.js";
import { cpuMicroseconds, megabytes } from "./usage.js";

/** Runs one of accountd's commands. Each figure includes its start, and processor time is for one event. */
export async function commandCost(
  rig: Rig,
  args: readonly string[],
  settings: Environment,
  events: number,
  main = MAIN,
): Promise<Figures> {
  const postgresBefore = cpuMicroseconds(rig.servers.postgres.pid() ?? 0);
  const startMs = performance.now();
  const run = await rig.run([main, ...args], settings);
  let [peak, own] = [0, 0];
  const watching = setInterval(() => {
    peak = megabytes(run.pid, "VmHWM") || peak;
    own = cpuMicroseconds(run.pid) || own;
  }, 20);
  const code = await run.exited.finally(() => clearInterval(watching));
  if (code !== 0) throw new Error(`${args.join(" ")} failed: ${await readFile(run.logFile, "utf8")}`);
  return {
    perSecond: (events / (performance.now() - startMs)) * 1_000,
    megabytes: peak,
    accountd: own / events,
    postgres: (cpuMicroseconds(rig.servers.postgres.pid() ?? 0) - postgresBefore) / events,
  };
}
