import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { MAIN } from "../../servers/accountd.js";
import { buildRelease, RELEASE_2 } from "../../servers/build-release.js";
import type { Plan } from "../measure.js";
import { until } from "../rig.js";
import { describe, type Figures } from "../statistics.js";
import { activeGeneration, inMongo, inTable } from "../subject.js";
import { requireBalances, requireOpened } from "../upgrade/acknowledged.js";
import { Balancer } from "../upgrade/balancer.js";
import { command } from "../command.js";
import { Mix } from "../upgrade/mix.js";
import { makeRelease2Book } from "../upgrade/release-2-book.js";
import { runbook, type Deployment, type Step } from "../upgrade/runbook.js";
import { Traffic } from "../upgrade/traffic.js";

const WARM_UP_MS = 10_000;
/** Of plain serving before the first step and after the last, to compare the steps with. */
const STEADY_MS = 10_000;

const verified = z.object({ checked: z.number() });
const sealed = z.object({ digest: z.string() });
const backlog = z.object({
  outbox: z.object({ depth: z.number() }).nullable(),
  consumerLag: z.number().nullable(),
});

export interface UpgradePlan extends Plan {
  readonly accounts: number;
  /** Requests a second. */
  readonly rate: number;
}

/** Takes two instances of release 2 to this checkout by the runbook, once, under load. */
export async function upgrade({ rig, accounts, rate }: UpgradePlan): Promise<Record<string, Figures>> {
  const release2 = join((await buildRelease(RELEASE_2)).folder, "dist/bootstrap/main.js");
  const settings = await rig.deployment();
  const database = rig.connect(settings.DATABASE_URL);
  const seedingMs = performance.now();
  const book = await makeRelease2Book(rig, release2, settings, database, accounts);
  const seeded: Figures = { seconds: secondsSince(seedingMs), accounts: book.ids.length };
  console.error(`seeded  ${describe(seeded)}`);

  const instances = [
    await rig.serve([release2, "serve"], settings),
    await rig.serve([release2, "serve"], settings),
  ];
  const balancer = new Balancer();
  rig.defer(() => balancer.close());
  for (const { port } of instances) await balancer.add(port);

  const deployment: Deployment = { rig, settings, balancer };
  const mix = new Mix(book);
  const figures = await measureSteps(new Traffic(balancer, rate, mix.next), [
    ["before", () => sleep(STEADY_MS)],
    ...runbook(deployment, instances),
    ["after", () => sleep(STEADY_MS)],
  ]);
  // A check that fails ends the run, and these help to explain it.
  for (const [name, each] of Object.entries(figures)) console.error(`${name.padEnd(28)} ${describe(each)}`);

  const checkingMs = performance.now();
  await requireBalances(book, "the write model", inTable(database, "accounts"));
  await requireOpened(database, mix.opened);
  await until(() => isProjected(deployment), 1_000);
  await requireBalances(
    book,
    "the read model",
    inMongo(rig, settings.MONGO_URL, await activeGeneration(database)),
  );
  const { digest } = sealed.parse(await command(rig, [MAIN, "seal"], settings));
  const { checked } = verified.parse(await command(rig, [MAIN, "verify"], settings));
  await command(rig, [MAIN, "verify", "--seal", digest], settings);

  return {
    "upgrade, seeding": seeded,
    ...figures,
    "upgrade, checking": { seconds: secondsSince(checkingMs), accounts: checked },
  };
}

/** The figures of each step and of all together. Stops the traffic. */
async function measureSteps(traffic: Traffic, steps: readonly Step[]): Promise<Record<string, Figures>> {
  const spans: [name: string, fromMs: number, toMs: number][] = [];
  try {
    await sleep(WARM_UP_MS);
    const beganMs = performance.now();
    let fromMs = beganMs;
    for (const [name, take] of steps) {
      console.error(`step: ${name}`);
      await take();
      const toMs = performance.now();
      spans.push([`upgrade, ${name}`, fromMs, toMs]);
      fromMs = toMs;
    }
    spans.push(["upgrade", beganMs, fromMs]);
  } finally {
    await traffic.stop();
  }
  return Object.fromEntries(spans.map(([name, fromMs, toMs]) => [name, traffic.figures(fromMs, toMs)]));
}

async function isProjected({ rig, settings }: Deployment): Promise<boolean> {
  const { outbox, consumerLag } = backlog.parse(await command(rig, [MAIN, "status"], settings));
  return outbox?.depth === 0 && consumerLag === 0;
}

const secondsSince = (startMs: number): number => (performance.now() - startMs) / 1_000;
