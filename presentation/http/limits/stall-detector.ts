const TICK_MS = 1_000;

/** Notices that the process did not run for `stallMs` or more, as when its machine is paused. */
export class StallDetector {
  #tickedAtMs = performance.now();
  #resumedAtMs = -Infinity;
  readonly #timer = setInterval(() => this.#tick(), TICK_MS).unref();

  constructor(private readonly stallMs: number) {}

  stalledWithin(lastMs: number): boolean {
    // After a stall, the caller's timer may run before ours.
    this.#tick();
    return this.#tickedAtMs - this.#resumedAtMs <= lastMs;
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  #tick(): void {
    const nowMs = performance.now();
    if (nowMs - this.#tickedAtMs >= this.stallMs) this.#resumedAtMs = nowMs;
    this.#tickedAtMs = nowMs;
  }
}
