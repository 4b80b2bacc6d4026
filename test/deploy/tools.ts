import { spawnSync } from "node:child_process";
import { describe, it } from "vitest";
import { skipsAreFailures } from "../../scripts/testing/skip-reporter.js";

/** `describe` for a suite that needs a program. Without it it is skipped with the reason, or fails in CI. */
export function describeWith(program: string, name: string, suite: () => void) {
  const obstacle = `no ${program} on the path`;
  if (spawnSync(program, ["--version"]).status === 0) describe(name, suite);
  else if (skipsAreFailures) it(name, () => Promise.reject(new Error(`This suite cannot run: ${obstacle}`)));
  else it.skip(`${name} (${obstacle})`);
}
