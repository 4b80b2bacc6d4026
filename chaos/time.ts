import { setTimeout as sleep } from "node:timers/promises";

const POLL_MS = 200;

/** How long the run waits for a server or a process. It is long, since the machine may be busy. */
export const PATIENCE_MS = 300_000;

/** Since 1970, and never going back. */
export const nowMs = (): number => performance.timeOrigin + performance.now();

/** What `work` gives, or undefined if it takes longer. The work goes on. */
export async function within<T>(timeoutMs: number, work: Promise<T>): Promise<T | undefined> {
  const finished = new AbortController();
  try {
    return await Promise.race([work, sleep(timeoutMs, undefined, { signal: finished.signal })]);
  } finally {
    finished.abort();
  }
}

/** Repeats `step` until it stops throwing. Past the limit, its last error stands. */
export async function persist<T>(limitMs: number, step: () => Promise<T>): Promise<T> {
  const deadlineMs = nowMs() + limitMs;
  for (;;) {
    try {
      return await step();
    } catch (error) {
      if (nowMs() > deadlineMs) throw error;
      await sleep(POLL_MS);
    }
  }
}
