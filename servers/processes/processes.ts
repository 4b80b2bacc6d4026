import { execFile, spawnSync, type ExecFileOptions } from "node:child_process";
import { readFileSync } from "node:fs";

const RUN_TIMEOUT_MS = 10 * 60_000;

/** Runs a program to its end and gives its output. A failure carries the end of that output. */
export function run(
  program: string,
  args: readonly string[],
  options: ExecFileOptions = {},
): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(program, args, { timeout: RUN_TIMEOUT_MS, ...options, encoding: "utf8" }, (error, out, err) => {
      if (error === null) resolve(out + err);
      else if (error.code === "ENOENT") reject(new Error(`${program} is not installed`));
      else reject(new Error(`${program} failed: ${(out + err).trim().slice(-2000) || error.message}`));
    });
  });
}

/** PostgreSQL's children each lead a process group of their own, so a group signal would miss them. */
export function childrenOf(pid: number): number[] {
  const listed =
    process.platform === "linux"
      ? readProc(`${pid}/task/${pid}/children`)
      : spawnSync("pgrep", ["-P", String(pid)], { encoding: "utf8" }).stdout;
  return listed.split(/\s+/).filter(Boolean).map(Number);
}

/** Says whether the process was there to receive the signal. */
export function signal(pid: number, name: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, name);
  } catch (error) {
    if (error instanceof Error && "code" in error && error.code === "ESRCH") return false;
    throw error;
  }
}

/** A zombie counts as ended: in a container there may be nobody to reap it. */
export function hasEnded(pid: number): boolean {
  return !signal(pid, 0) || /^State:\s+Z/m.test(readProc(`${pid}/status`));
}

function readProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, "utf8");
  } catch {
    return "";
  }
}
