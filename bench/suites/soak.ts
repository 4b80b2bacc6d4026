import { measure, type Plan } from "../measure.js";
import { describe, type Figures } from "../statistics.js";
import { accountd } from "../subject.js";
import { megabytes } from "../usage.js";
import { deposits } from "../workloads.js";

const MINUTES = 20;

/** Full load for 20 minutes, with a reading after each. */
export async function soak(plan: Plan): Promise<Record<string, Figures>> {
  const subject = await accountd(plan.rig, await plan.rig.deployment(), 1_000);
  const readings: Record<string, Figures> = {};
  for (let minute = 1; minute <= MINUTES; minute++) {
    const { perSecond = 0 } = await measure({ ...plan, seconds: 60 }, subject, deposits);
    const { rows } = await subject.database.query<{ bytes: string }>(
      "SELECT pg_total_relation_size('outbox') AS bytes",
    );
    const reading = {
      perSecond,
      megabytes: megabytes(subject.program.pid, "VmRSS"),
      outboxMegabytes: Number(rows[0]?.bytes) / 1e6,
    };
    console.error(`minute ${minute}  ${describe(reading)}`);
    readings[`minute ${minute}`] = reading;
  }
  return readings;
}
