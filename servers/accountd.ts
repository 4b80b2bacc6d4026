import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { z } from "zod";
import { startWatchdog } from "./processes/watchdog.js";

export const MAIN = fileURLToPath(new URL("../dist/bootstrap/main.js", import.meta.url));

const KEPT_LINES = 20_000;
const banner = z.object({ url: z.string(), roles: z.array(z.string()) });

export type Environment = Readonly<Record<string, string | undefined>>;

export interface LaunchOptions {
  /** What comes before the arguments. The default runs the built command with this Node. */
  readonly command?: readonly string[];
  readonly cwd?: string;
}

/** A run of the `accountd` command, which ends with this process at the latest. */
export interface Run {
  readonly pid: number;
  /** The latest lines of each stream. */
  readonly stdout: readonly string[];
  readonly stderr: readonly string[];
  /** The exit code, or null after a signal. */
  readonly exited: Promise<number | null>;
  /** For `serve`: its address, once it takes commands. */
  readonly ready: Promise<string>;
  signal(name: NodeJS.Signals): void;
}

/** Only `settings` count: nothing in the caller's environment can point it at another server. */
export function launch(args: readonly string[], settings: Environment, options: LaunchOptions = {}): Run {
  const [program = process.execPath, ...before] = options.command ?? [process.execPath, MAIN];
  const child = spawn(program, [...before, ...args], {
    env: { PATH: process.env.PATH, HOME: process.env.HOME, PORT: "0", ...settings },
    cwd: options.cwd ?? "/",
    stdio: ["ignore", "pipe", "pipe"],
  });
  const { pid } = child;
  if (pid === undefined) throw new Error(`Cannot run ${program}`);
  const watchdog = startWatchdog("SIGKILL");
  watchdog.watch([pid]);

  const stdout = createInterface(child.stdout);
  const run = { stdout: keepLines(stdout), stderr: keepLines(createInterface(child.stderr)) };
  const exited = once(child, "close").then(async () => {
    watchdog.watch([]);
    await watchdog.release();
    return child.exitCode;
  });
  const ready = new Promise<string>((resolve, reject) => {
    const onLine = (line: string): void => {
      if (!line.includes("accountd is listening")) return;
      stdout.off("line", onLine);
      resolve(banner.parse(JSON.parse(line)).url);
    };
    stdout.on("line", onLine);
    void exited.then((code) =>
      reject(new Error(`accountd exited with ${String(code)}:\n${run.stderr.join("\n")}`)),
    );
  });
  ready.catch(() => undefined);
  return { ...run, pid, exited, ready, signal: (name) => void child.kill(name) };
}

function keepLines(source: ReturnType<typeof createInterface>): string[] {
  const lines: string[] = [];
  source.on("line", (line) => {
    if (lines.push(line) > 2 * KEPT_LINES) lines.splice(0, KEPT_LINES);
  });
  return lines;
}

/** Settings that shift the process's clock, from outside the product. */
export function clockAhead(ms: number): Environment {
  const shift = `const real = Date.now; Date.now = () => real() + ${ms};`;
  return { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(shift)}` };
}
