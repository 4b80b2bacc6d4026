import { expect, it, vi } from "vitest";
import { idOf } from "../../../../domain/account/account.fixture.js";
import type { AccountId } from "../../../../domain/values/account-id.js";
import { JobQueue } from "./job-queue.js";
import { toJob } from "./job.js";

const [PAYER, PAYEE, LOCKED] = [idOf(1), idOf(2), idOf(3)];

it("is behind by the accounts that waiting jobs name, but not by jobs that a lock stops", () => {
  const queue = new JobQueue();
  const unused = vi.fn();
  const add = (count: number, accounts: AccountId[]) => {
    const origin = { actor: null, traceparent: null };
    const work = { readSet: { accounts }, origin, sequence: undefined, catchUp: unused, decide: unused };
    for (let n = 0; n < count; n++) queue.add(toJob(work, unused, unused));
  };
  add(1_200, [PAYER, PAYEE]);
  add(5_000, [LOCKED]);
  const take = () => ({ taken: queue.take(new Set([LOCKED])).length, behind: queue.commitsBehind });

  expect([take(), take(), take()]).toEqual([
    { taken: 500, behind: 2 },
    { taken: 500, behind: 1 },
    { taken: 200, behind: 0 },
  ]);
});
