import { setFlagsFromString } from "node:v8";

const YOUNG_GENERATION = "--max-semi-space-size=16";

/**
 * On a machine with memory to spare, V8 lets garbage take 200 MB more than the service needs. Node 20
 * has the small young generation by default. Later versions take its size only at start, so the process
 * replaces itself, keeping its id and streams, unless the operator has chosen a size.
 */
export function keepHeapSmall(): void {
  const execve: unknown = Reflect.get(process, "execve");
  const chosen = /semi.space/.test([process.env.NODE_OPTIONS, ...process.execArgv].join());
  // A supervisor's message channel would not survive.
  if (typeof execve === "function" && !chosen && process.platform !== "win32" && process.send === undefined) {
    const args = [process.execPath, YOUNG_GENERATION, ...process.execArgv, ...process.argv.slice(1)];
    Reflect.apply(execve, process, [process.execPath, args, process.env]);
  }
  setFlagsFromString("--heap-growing-percent=50");
  // Once batches have made requests long-lived, V8 would allocate every later request in the old generation.
  setFlagsFromString("--no-allocation-site-pretenuring");
}
