import { spawn } from "node:child_process";
import { once } from "node:events";
import { Socket } from "node:net";

export interface Watchdog {
  /** Replaces the list of processes to end. */
  watch(pids: readonly number[]): void;
  /** Ends them and removes the folder now. */
  release(): Promise<void>;
}

const SCRIPT = `
while read -r line; do pids=$line; done
if [ -n "$pids" ]; then kill -s "$1" $pids; kill -s CONT $pids; sleep 1; fi
if [ -n "$2" ]; then rm -rf "$2"; fi
`;

/**
 * Cleans up once this process is gone, however it went. Exit hooks would not do: a test runner kills its
 * workers without running them. The kernel closes the pipe to this shell in every case.
 */
export function startWatchdog(abortSignal: NodeJS.Signals, folder = ""): Watchdog {
  const shell = spawn("/bin/sh", ["-c", SCRIPT, "watchdog", abortSignal.replace("SIG", ""), folder], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  const exited = once(shell, "exit");
  shell.unref();
  if (shell.stdin instanceof Socket) shell.stdin.unref();

  return {
    watch: (pids) => {
      if (shell.stdin.writable) shell.stdin.write(`${pids.join(" ")}\n`);
    },
    release: async () => {
      shell.ref();
      shell.stdin.end();
      await exited;
    },
  };
}
