import { readFile } from "node:fs/promises";
import type { Environment } from "../servers/accountd.js";
import type { Rig } from "./rig.js";

/** Runs an `accountd` command to its end, and resolves to what it reports. Rejects on an exit code that is not allowed. */
export async function command(
  rig: Rig,
  args: readonly string[],
  settings: Environment,
  allowed: readonly number[] = [0],
): Promise<unknown> {
  const run = await rig.run([...args, "--json"], settings);
  const code = await run.exited;
  const output = await readFile(run.logFile, "utf8");
  if (code === null || !allowed.includes(code))
    throw new Error(`${args.join(" ")} exited with ${String(code)}:\n${output}${run.stderr.join("\n")}`);
  return JSON.parse(output);
}
