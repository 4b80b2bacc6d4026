import { Command } from "commander";
import { positiveInteger } from "../../presentation/cli/define.js";
import { startServers } from "./cluster/servers.js";
import { describe, describeFailure, seconds } from "./report.js";
import { runSeed, type SeedResult } from "./run-seed.js";
import { nowMs } from "./time.js";

const options = new Command("npm run chaos --")
  .description("Runs accountd on private servers under injected faults, and checks the recorded history.")
  .option("--seed <n>", "the first seed", positiveInteger, 1)
  .option("--seeds <k>", "how many seeds to run, one after another", positiveInteger, 1)
  .option("--faults <f>", "how many faults to inject in each seed", positiveInteger, 25)
  .parse()
  .opts<{ seed: number; seeds: number; faults: number }>();

const beganMs = nowMs();
const servers = await startServers();
const results: SeedResult[] = [];
try {
  for (let seed = options.seed; seed < options.seed + options.seeds; seed++) {
    const startMs = nowMs();
    // One seed that cannot be finished should not cost a long run the others.
    const result = await runSeed(servers, seed, options.faults).catch((error: unknown) =>
      console.error(error),
    );
    if (result?.violations.length !== 0) process.exitCode = 1;
    if (result === undefined) continue;
    results.push(result);
    console.log(describe(`Seed ${seed}, in ${seconds(nowMs() - startMs)}`, [result]));
    if (result.violations.length > 0) console.log(describeFailure(result));
  }
} finally {
  console.log(describe(`Total of ${results.length} seeds, in ${seconds(nowMs() - beganMs)}`, results));
  await servers.dispose();
}
