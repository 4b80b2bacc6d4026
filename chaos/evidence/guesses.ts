import { setTimeout as sleep } from "node:timers/promises";
import type { Instance } from "../cluster/instance.js";

const EVERY_MS = 1_000;
const COUNTER = /^accountd_optimistic_commits_total\{guess="(\w+)"\} (\d+)$/gm;

export interface Guesses {
  readonly right: number;
  readonly wrong: number;
}

/** Shows that a run has tried optimistic commits at all. It misses those of a killed process's last second. */
export async function countGuesses(
  instances: readonly Instance[],
  during: Promise<unknown>,
): Promise<Guesses> {
  const counts = { right: new Map<unknown, number>(), wrong: new Map<unknown, number>() };
  const over = new AbortController();
  const stop = (): void => over.abort();
  during.then(stop, stop);

  async function read({ url, runs }: Instance): Promise<void> {
    const run = runs.at(-1);
    const text = await (await fetch(`${url}/metrics`, { signal: AbortSignal.timeout(EVERY_MS) })).text();
    for (const [, guess, count] of text.matchAll(COUNTER))
      counts[guess === "right" ? "right" : "wrong"].set(run, Number(count));
  }
  while (!over.signal.aborted) await Promise.allSettled([sleep(EVERY_MS), ...instances.map(read)]);

  const sum = (byRun: Map<unknown, number>): number => [...byRun.values()].reduce((a, b) => a + b, 0);
  return { right: sum(counts.right), wrong: sum(counts.wrong) };
}
