import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { hasCode, readIfPresent } from "./files.js";

export const run = promisify(execFile);

const ZOMBIE = /^[ZX]/;
const START_TIME_FIELD = 19;

/**
 * Names a running process, in a form fit for a file name. A pid alone would not do: pids are used
 * again, and a zombie keeps its own for as long as nobody reaps it.
 */
export async function identityOf(pid: number): Promise<string | undefined> {
  const birth = await birthOf(pid);
  return birth === undefined ? undefined : `${pid}-${birth.replaceAll(/\W/g, "")}`;
}

export async function isRunning(identity: string): Promise<boolean> {
  const pid = Number.parseInt(identity, 10);
  return pid > 0 && (await identityOf(pid)) === identity;
}

export async function commandLineOf(pid: number): Promise<string | undefined> {
  if (process.platform === "linux") return readIfPresent(`/proc/${pid}/cmdline`);
  if (!exists(pid)) return undefined;
  if (process.platform !== "win32") return ps(pid, "command=");
  const query = `(Get-CimInstance Win32_Process -Filter 'ProcessId=${pid}').CommandLine`;
  return (await run("powershell", ["-NoProfile", "-Command", query], { windowsHide: true })).stdout;
}

export function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return hasCode(error, "EPERM");
  }
}

async function birthOf(pid: number): Promise<string | undefined> {
  if (!exists(pid)) return undefined;
  if (process.platform === "win32") return "";
  if (process.platform !== "linux") {
    const line = await ps(pid, "state=,lstart=");
    return line === undefined || ZOMBIE.test(line) ? undefined : line.replace(/^\S+/, "");
  }
  const stat = await readIfPresent(`/proc/${pid}/stat`);
  // The fields follow the program's name, which may itself hold spaces and brackets.
  const fields = stat?.slice(stat.lastIndexOf(")") + 2);
  if (fields === undefined || ZOMBIE.test(fields)) return undefined;
  const boot = await readIfPresent("/proc/sys/kernel/random/boot_id");
  return [boot, fields.split(" ")[START_TIME_FIELD]].join("");
}

async function ps(pid: number, columns: string): Promise<string | undefined> {
  try {
    const env = { LC_ALL: "C", TZ: "UTC" };
    return (await run("/bin/ps", ["-ww", "-o", columns, "-p", String(pid)], { env })).stdout.trim();
  } catch (error) {
    // Ctrl-C can end `ps` too, and that must not pass for the end of the process asked about.
    if (hasCode(error, "1")) return undefined;
    throw error;
  }
}
