import { stat } from "node:fs/promises";
import { join } from "node:path";
import { binariesPackage } from "./binaries.js";
import { readIfPresent } from "./files.js";
import type { Layout } from "./layout.js";
import { commandLineOf, identityOf, isRunning, run } from "./processes.js";
import { waitUntil } from "./wait.js";

const STATUS_LINE = 7;

export interface Postmaster {
  readonly pid: number;
  readonly identity: string;
  /** False while it recovers from a crash, and while it stops. */
  readonly isReady: boolean;
}

export const pidFile = ({ cluster }: Layout): string => join(cluster, "postmaster.pid");

/** Goes on the server's command line. It tells our server from a process that was given its old pid. */
export async function clusterName({ cluster }: Layout): Promise<string> {
  const { dev, ino } = await stat(cluster, { bigint: true });
  return `accountd-${String(dev)}-${String(ino)}-db`;
}

/** The server that runs on these files now, whoever started it. */
export async function findPostmaster(layout: Layout): Promise<Postmaster | undefined> {
  const lines = (await readIfPresent(pidFile(layout)))?.split("\n") ?? [];
  const pid = Number(lines[0]);
  const identity = Number.isInteger(pid) && pid > 0 ? await identityOf(pid) : undefined;
  if (identity === undefined) return undefined;
  const command = (await commandLineOf(pid)) ?? "";
  if (command.includes(await clusterName(layout))) {
    return { pid, identity, isReady: lines[STATUS_LINE]?.trim() === "ready" };
  }
  // Taking this one for stale would put two servers on the same files.
  if (command.includes("postgres") && (await worksIn(pid, layout))) {
    throw new Error(`A PostgreSQL that accountd did not start (pid ${pid}) is using ${layout.cluster}.`);
  }
  return undefined;
}

/** Waits out a start or a stop that is under way. */
export async function settledPostmaster(layout: Layout): Promise<Postmaster | undefined> {
  let found: Postmaster | undefined;
  await waitUntil(`PostgreSQL is ready (see ${layout.log})`, async () => {
    found = await findPostmaster(layout);
    return found?.isReady ?? true;
  });
  return found;
}

/** A fast shutdown: it ends the sessions that are left, and writes a checkpoint. */
export async function stopPostmaster({ pid, identity }: Postmaster): Promise<void> {
  if (process.platform !== "win32") process.kill(pid, "SIGINT");
  else await run(join(binariesPackage(), "native", "bin", "pg_ctl"), ["kill", "INT", String(pid)]);
  await waitUntil("PostgreSQL has stopped", async () => !(await isRunning(identity)));
}

async function worksIn(pid: number, { cluster }: Layout): Promise<boolean> {
  const [theirs, ours] = await Promise.all([stat(`/proc/${pid}/cwd`).catch(() => undefined), stat(cluster)]);
  if (theirs !== undefined) return theirs.dev === ours.dev && theirs.ino === ours.ino;
  return (await commandLineOf(pid))?.includes(cluster) ?? false;
}
