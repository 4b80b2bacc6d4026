import { map, right } from "../../domain/either.js";
import type { Attempt } from "../runtime/unavailable.js";
import { activeIn, type Generations } from "./generations.js";

export const ACTIVE_GENERATION_MAX_AGE_MS = 1_000;

/**
 * Which generation serves reads. A stale answer is harmless, so no read waits for a fresh one: a
 * retired generation gets events until it is dropped, and a dropped one refuses to answer.
 */
export class ActiveGeneration {
  #number: number | undefined;
  #askedAtMs = -Infinity;

  constructor(private readonly generations: Generations) {}

  async get(): Attempt<number | undefined> {
    if (this.#number === undefined) return this.#refresh();
    if (performance.now() - this.#askedAtMs > ACTIVE_GENERATION_MAX_AGE_MS) {
      // A failure leaves the last answer in place, and a bug will show on the next awaited refresh.
      this.#refresh().catch(() => (this.#number = undefined));
    }
    return right(this.#number);
  }

  async #refresh(): Attempt<number | undefined> {
    this.#askedAtMs = performance.now();
    return map(await this.generations.list(), (list) => {
      const active = activeIn(list);
      // One from an earlier epoch may show money that was lost, so the write model answers instead.
      this.#number = active?.epoch === list.epoch ? active.number : undefined;
      return this.#number;
    });
  }
}
