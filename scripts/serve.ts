import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { startWatchdog } from "../servers/processes/watchdog.js";

const MAIN = fileURLToPath(new URL("../dist/bootstrap/main.js", import.meta.url));

export interface Service {
  readonly exitCode: Promise<number>;
  /** Lets it drain, and gives its exit code. */
  stop(): Promise<number>;
}

/** Runs the built `accountd serve` as a child that ends with this process. */
export function serve(settings: Readonly<Record<string, string>> = {}): Service {
  // Detached, or one Ctrl-C would reach it twice: from the terminal and from us.
  const child = spawn(process.execPath, [MAIN, "serve"], {
    env: { ...process.env, ...settings },
    detached: true,
    stdio: ["ignore", "inherit", "inherit"],
  });
  const watchdog = startWatchdog("SIGTERM");
  if (child.pid !== undefined) watchdog.watch([child.pid]);

  const exitCode = new Promise<number>((resolve) => child.once("exit", (code) => resolve(code ?? 1))).finally(
    () => {
      watchdog.watch([]);
      return watchdog.release();
    },
  );
  return {
    exitCode,
    stop: () => {
      child.kill("SIGTERM");
      return exitCode;
    },
  };
}

/** Settles on the first request to stop. Later ones are ignored, since npm repeats the terminal's Ctrl-C. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => resolve());
  });
}
