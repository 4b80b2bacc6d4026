import { setTimeout as sleep } from "node:timers/promises";
import { Book } from "../book.js";
import { drive } from "../load.js";
import { measure, measureLag, type Plan, type Workload } from "../measure.js";
import { interleave, type Figures } from "../statistics.js";
import { accountd, baseline, usualDesign, type Subject } from "../subject.js";
import { cpuMicroseconds, megabytes } from "../usage.js";
import * as workloads from "../workloads.js";

const WARM_UP_SECONDS = 20;

export async function throughput(plan: Plan): Promise<Record<string, Figures>> {
  const { rig, seconds } = plan;
  const bare = await rig.serve([baseline("bare-http")], {});
  const usual = await usualDesign(rig, 1_000);
  const ours = await accountd(rig, await rig.deployment(), 1_000);
  const on = (subject: Subject, workload: Workload) => () => measure(plan, subject, workload);

  await measure({ ...plan, seconds: 3 }, usual, workloads.deposits);
  // Mostly for Kafka, whose Java takes this long to compile.
  const { perSecond: fullLoad = 0 } = await measure(
    { ...plan, seconds: WARM_UP_SECONDS },
    ours,
    workloads.deposits,
  );
  let latest = fullLoad;

  const figures = await interleave(plan.rounds, {
    "bare node:http": async () => {
      const book = new Book(usual.book.ids);
      return {
        perSecond: (await drive({ port: bare.port, seconds: 2, next: () => book.deposit() })).length / 2,
      };
    },
    "usual design": on(usual, workloads.deposits),
    deposits: async () => {
      const run = await measure(plan, ours, workloads.deposits);
      latest = run.perSecond ?? latest;
      return run;
    },
    // After a pause, or it would begin with the relay still in its long rest from full load.
    "lag at half load": () => sleep(1_000).then(() => measureLag(plan, ours, latest / 2)),
    "usual design, one account": on(usual, workloads.depositsToOne),
    "deposits, one account": on(ours, workloads.depositsToOne),
    "usual design, lone": on(usual, workloads.loneDeposits),
    "deposits, lone": on(ours, workloads.loneDeposits),
    transfers: on(ours, workloads.transfers),
    batch: on(ours, workloads.batches),
    "reads by id": on(ours, workloads.readsById),
    "reads by email": on(ours, workloads.readsByEmail),
  });

  const { pid } = ours.program;
  await sleep(seconds * 1_000);
  const idle = await interleave(plan.rounds, {
    idle: async () => {
      const before = cpuMicroseconds(pid);
      await sleep(seconds * 1_000);
      return { percentOfCore: (cpuMicroseconds(pid) - before) / seconds / 10_000 };
    },
  });
  return { ...figures, ...idle, "memory under load": { megabytes: megabytes(pid, "VmHWM") } };
}
