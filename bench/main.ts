import { writeFile } from "node:fs/promises";
import { Argument, Command, InvalidArgumentError } from "commander";
import { RELEASE_2 } from "../servers/build-release.js";
import { chart } from "./chart.js";
import { Rig } from "./rig.js";
import { describe, type Figures } from "./statistics.js";
import { backup } from "./suites/backup.js";
import { earlier, distant, marketplace } from "./suites/baselines.js";
import { cards } from "./suites/cards.js";
import { feed } from "./suites/feed.js";
import { search, reports, importing } from "./suites/finding.js";
import { ledgers, spread } from "./suites/ledgers.js";
import { parity } from "./suites/parity.js";
import { periods } from "./suites/periods.js";
import { rebuild } from "./suites/rebuild.js";
import { scale } from "./suites/scale.js";
import { seals } from "./suites/seals.js";
import { soak } from "./suites/soak.js";
import { throughput } from "./suites/throughput.js";
import { upgrade } from "./suites/upgrade.js";
import { variants } from "./suites/variants.js";
import { judge } from "./targets.js";
import { watchSteal } from "./usage.js";

const SUITES = {
  throughput,
  earlier,
  distant,
  marketplace,
  cards,
  parity,
  variants,
  scale,
  rebuild,
  search,
  reports,
  periods,
  import: importing,
  feed,
  seals,
  backup,
  spread,
  ledgers,
  upgrade,
  soak,
};

const atLeast =
  (least: number) =>
  (text: string): number => {
    const count = Number(text);
    if (Number.isInteger(count) && count >= least) return count;
    throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
  };

function positive(text: string): number {
  const value = Number(text);
  if (Number.isFinite(value) && value > 0) return value;
  throw new InvalidArgumentError("It must be a number over 0.");
}

const program = new Command("npm run bench --")
  .addArgument(new Argument("[suites...]").choices(Object.keys(SUITES)).default(["throughput"]))
  .option("--rounds <count>", "how many runs each figure is the median of", atLeast(1), 3)
  .option("--seconds <count>", "the length of a run", positive, 6)
  .option(
    "--against <commits...>",
    "what the suites earlier, distant, marketplace, cards and parity compare with",
    [RELEASE_2],
  )
  .option("--accounts <count>", "the size of the book in the upgrade suite", atLeast(2), 1_000_000)
  .option("--rate <count>", "requests a second in the upgrade suite", atLeast(1), 200)
  .option("--chart <file>", "draw the throughput suite into this SVG file")
  .parse();
const options = program.opts<{
  rounds: number;
  seconds: number;
  against: string[];
  accounts: number;
  rate: number;
  chart?: string;
}>();
const chosen = program.args.length > 0 ? program.args : ["throughput"];

const rig = await Rig.start();
const results: Record<string, Figures> = {};
const stolen = watchSteal();
try {
  for (const [, suite] of Object.entries(SUITES).filter(([name]) => chosen.includes(name))) {
    Object.assign(results, await suite({ rig, ...options }));
    await rig.clear();
  }
} finally {
  await rig.dispose();
}

console.log(
  "Medians. Latencies are in ms, and a program's name gives its µs of processor time for one command.",
);
for (const [name, figures] of Object.entries(results)) console.log(`${name.padEnd(28)} ${describe(figures)}`);
console.log(`\n${judge(results)}`);
console.log(
  `\nThe host withheld ${(stolen() * 100).toFixed(1)}% of the processor time. Past 5%, run it again.`,
);
if (options.chart !== undefined) await writeFile(options.chart, chart(results));
