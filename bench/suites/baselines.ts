import { join } from "node:path";
import { MAIN } from "../../servers/accountd.js";
import { buildRelease, RELEASE_1, RELEASE_2 } from "../../servers/build-release.js";
import { type Plan, type Workload, measure } from "../measure.js";
import { type Figures, interleave } from "../statistics.js";
import { type Subject, accountd, usualDesign } from "../subject.js";
import { deposits, depositsToOne, loneDeposits, payments, readsById } from "../workloads.js";

const WARM_UP_SECONDS = 6;
const RELEASES: Readonly<Record<string, string>> = { [RELEASE_1]: "release 1", [RELEASE_2]: "release 2" };

/** This checkout, and each commit that it is compared with, by the suffix of their measurements. */
export async function builds({ against }: Plan): Promise<[suffix: string, main: string][]> {
  const others: [string, string][] = [];
  for (const commit of against) {
    const { folder } = await buildRelease(commit);
    others.push([`, ${RELEASES[commit] ?? commit.slice(0, 7)}`, join(folder, "dist/bootstrap/main.js")]);
  }
  return [["", MAIN], ...others];
}

export async function compare(
  plan: Plan,
  subjects: readonly (readonly [string, Subject])[],
  workloads: Record<string, Workload>,
): Promise<Record<string, Figures>> {
  const [first = deposits] = Object.values(workloads);
  for (const [, subject] of subjects) await measure({ ...plan, seconds: WARM_UP_SECONDS }, subject, first);
  const runs = Object.entries(workloads).flatMap(([name, workload]) =>
    subjects.map(([suffix, subject]) => [name + suffix, () => measure(plan, subject, workload)] as const),
  );
  return interleave(plan.rounds, Object.fromEntries(runs));
}

export async function deployed(plan: Plan, accounts: number, delayMs = 0): Promise<[string, Subject][]> {
  const subjects: [string, Subject][] = [];
  for (const [suffix, main] of await builds(plan))
    subjects.push([
      suffix,
      await accountd(plan.rig, await plan.rig.deployment(), accounts, { main, delayMs }),
    ]);
  return subjects;
}

/** This checkout with a thread for its requests alone, which shows what sharing one with the events costs. */
async function rolesApart({ rig }: Plan, accounts: number): Promise<[string, Subject]> {
  const settings = await rig.deployment();
  const workers = await rig.serve([MAIN, "serve"], { ...settings, ROLES: "relay,projector" });
  return [", roles apart", { ...(await accountd(rig, { ...settings, ROLES: "api" }, accounts)), workers }];
}

/** Deposits and reads, in turns with earlier builds. */
export const earlier = async (plan: Plan): Promise<Record<string, Figures>> =>
  compare(plan, [...(await deployed(plan, 1_000)), await rolesApart(plan, 1_000)], {
    "1,000 accounts": deposits,
    "one account": depositsToOne,
    lone: loneDeposits,
    reads: readsById,
  });

/** The same where PostgreSQL is on another machine. */
export const distant = async (plan: Plan): Promise<Record<string, Figures>> =>
  compare(
    plan,
    [...(await deployed(plan, 1_000, 1)), [", usual design", await usualDesign(plan.rig, 1_000, 1)]],
    { "1 ms away": deposits, "1 ms away, one account": depositsToOne },
  );

/** Payments among 100,000 accounts that all pay one fee account. */
export async function marketplace(plan: Plan): Promise<Record<string, Figures>> {
  const subjects = await deployed(plan, 100_000);
  for (const [suffix, subject] of subjects.slice(0, 1))
    subjects.push([
      `${suffix}, two instances`,
      { ...subject, second: await plan.rig.serve([MAIN, "serve"], subject.settings) },
    ]);
  return compare(plan, [...subjects, await rolesApart(plan, 100_000)], { payments });
}
