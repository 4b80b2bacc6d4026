import { done, left, type Either } from "../../../domain/either.js";
import type { RateLimited } from "../problems/failures.js";

/** A bucket holds one second's requests, so one that has rested this long is as good as new. */
const REFILL_MS = 1_000;

interface Bucket {
  tokens: number;
  atMs: number;
}

/** A token bucket for each caller, in this process. */
export class RateLimiter {
  #recent = new Map<string, Bucket>();
  #older = new Map<string, Bucket>();
  #turnedAtMs = 0;

  constructor(private readonly perSecond: number) {}

  take(caller: string, nowMs: number = performance.now()): Either<RateLimited, undefined> {
    const { perSecond } = this;
    if (perSecond === Infinity) return done;
    if (nowMs - this.#turnedAtMs > REFILL_MS) {
      [this.#older, this.#recent, this.#turnedAtMs] = [this.#recent, new Map<string, Bucket>(), nowMs];
    }
    const bucket = this.#recent.get(caller) ?? this.#older.get(caller) ?? { tokens: perSecond, atMs: nowMs };
    this.#recent.set(caller, bucket);

    bucket.tokens = Math.min(perSecond, bucket.tokens + ((nowMs - bucket.atMs) / REFILL_MS) * perSecond);
    bucket.atMs = nowMs;
    if (bucket.tokens < 1) return left({ kind: "RateLimited", perSecond });
    bucket.tokens--;
    return done;
  }
}
