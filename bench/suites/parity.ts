import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ACCOUNTS } from "../book.js";
import { commandCost } from "../command-cost.js";
import { measure, type Plan } from "../measure.js";
import { stop } from "../rig.js";
import { seedAccounts } from "../seed.js";
import { interleave, median, type Figures } from "../statistics.js";
import { accountd, type Subject } from "../subject.js";
import { cpuMicroseconds, megabytes } from "../usage.js";
import { deposits } from "../workloads.js";
import { builds } from "./baselines.js";
import { catchingUp } from "./feed.js";
import { IMPORTED_ROWS, SEARCHES, seeded, timed, writeMovements } from "./finding.js";

const SEEDED_ACCOUNTS = 200_000;
const LOAD_SECONDS = 15;
const IDLE_SECONDS = 10;

/** What is not a command, in turns with earlier builds: a rebuild, searches, the feed, memory, idling and an import. */
export async function parity(plan: Plan): Promise<Record<string, Figures>> {
  const { rig, rounds } = plan;
  const figures: Record<string, Figures> = {};
  async function compare<T extends { suffix: string }>(
    name: string,
    subjects: readonly T[],
    take: (subject: T) => Promise<Figures>,
  ): Promise<void> {
    const runs = subjects.map((subject) => [name + subject.suffix, () => take(subject)] as const);
    Object.assign(figures, await interleave(rounds, Object.fromEntries(runs)));
  }

  const stores = [];
  for (const [suffix, main] of await builds(plan)) {
    const { DATABASE_URL, MONGO_URL } = await rig.deployment();
    await seeded(rig, { DATABASE_URL }, [seedAccounts(SEEDED_ACCOUNTS, true)], main);
    stores.push({ suffix, main, settings: { DATABASE_URL, MONGO_URL } });
  }
  await compare("a rebuild", stores, ({ main, settings }) =>
    commandCost(rig, ["rebuild"], settings, SEEDED_ACCOUNTS, main),
  );
  const searchable = [];
  for (const { suffix, main, settings } of stores)
    searchable.push({ suffix, ...(await rig.serve([main, "serve"], settings)) });
  await compare("searches", searchable, ({ port }) => searchAll(port));
  await rig.clear();

  const serving = [];
  for (const { suffix, main } of stores) {
    const subject = await accountd(rig, await rig.deployment(), 1_000, { main });
    await measure({ ...plan, seconds: LOAD_SECONDS }, subject, deposits);
    figures[`memory${suffix}`] = { megabytes: megabytes(subject.program.pid, "VmHWM") };
    serving.push({ ...subject, suffix, main });
  }
  await compare("the feed", serving, ({ program }) => catchingUp(program.port));
  await compare("idling", serving, idle);
  for (const { program } of serving) await stop(program);

  const file = join(rig.folder, "movements.csv");
  await compare("an import", serving, async ({ book, settings, main }) => {
    await writeMovements(file, book);
    return commandCost(rig, ["import", "movements", file], settings, IMPORTED_ROWS, main);
  });
  return figures;
}

/** The sum of each search's median time, with its count. */
async function searchAll(port: number): Promise<Figures> {
  let ms = 0;
  for (const query of SEARCHES) {
    const times: number[] = [];
    while (times.length < 5)
      times.push((await timed(`http://127.0.0.1:${port}${ACCOUNTS}/all?${query}`)).ms ?? NaN);
    ms += median(times);
  }
  return { ms };
}

async function idle({ program }: Subject): Promise<Figures> {
  const before = cpuMicroseconds(program.pid);
  await sleep(IDLE_SECONDS * 1_000);
  return { percentOfCore: (cpuMicroseconds(program.pid) - before) / IDLE_SECONDS / 10_000 };
}
