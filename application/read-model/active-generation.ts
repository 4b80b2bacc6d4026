import { map, right } from "../../domain/either.js";
import type { Attempt } from "../runtime/unavailable.js";
import { activeIn, type Generations, type Generation } from "./generations.js";

export const ACTIVE_GENERATION_MAX_AGE_MS = 1_000;

/**
 * Which generation serves reads. A stale answer is harmless, so no read waits for a fresh one: a
 * retired generation gets events until it is dropped, and a dropped one refuses to answer.
 */
export class ActiveGeneration {
  #active: Generation | undefined;
  #askedAtMs = -Infinity;

  constructor(private readonly generations: Generations) {}

  async get(): Attempt<Generation | undefined> {
    if (this.#active === undefined) return this.#refresh();
    if (performance.now() - this.#askedAtMs > ACTIVE_GENERATION_MAX_AGE_MS) {
      // A failure leaves the last answer in place, and a bug will show on the next awaited refresh.
      this.#refresh().catch(() => (this.#active = undefined));
    }
    return right(this.#active);
  }

  async #refresh(): Attempt<Generation | undefined> {
    this.#askedAtMs = performance.now();
    return map(await this.generations.list(), (list) => {
      const active = activeIn(list);
      // One from an earlier epoch may show money that was lost, so the write model answers instead.
      this.#active = active?.epoch === list.epoch ? active : undefined;
      return this.#active;
    });
  }
}
