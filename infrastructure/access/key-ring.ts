import { unauthenticated, type Caller, type Unauthenticated } from "../../application/access/caller.js";
import type { Attempt } from "../../application/runtime/unavailable.js";
import { flatMap, left, map, right } from "../../domain/either.js";
import { digestOf } from "./key-format.js";

const REFRESH_AFTER_MS = 1_000;
/** The promise about revocation: no older copy is believed, even while PostgreSQL is down. */
const TRUSTED_FOR_MS = 4_000;

type Callers = ReadonlyMap<string, Caller>;

/** This process's copy of the keys in force. However many requests come, it has one query in flight. */
export class KeyRing {
  #copy: { callers: Callers; askedAtMs: number } = { callers: new Map(), askedAtMs: -Infinity };
  #loading: Promise<unknown> | undefined;
  #next: Attempt<Callers> | undefined;

  constructor(private readonly load: () => Attempt<Map<string, Caller>>) {}

  async authenticate(key: string): Attempt<Caller, Unauthenticated> {
    const digest = digestOf(key);
    const ageMs = performance.now() - this.#copy.askedAtMs;
    const known = ageMs < TRUSTED_FOR_MS ? this.#copy.callers.get(digest) : undefined;
    if (known) {
      // A failure shows soon enough: once the copy is too old, requests wait for the next.
      if (ageMs > REFRESH_AFTER_MS && this.#loading === undefined) this.#fresh().catch(() => undefined);
      return right(known);
    }
    return flatMap(await this.#fresh(), (callers) => {
      const caller = callers.get(digest);
      return caller ? right(caller) : left(unauthenticated("This key is unknown, or has been revoked."));
    });
  }

  /** From a query that begins after this call, so that a new key works at once. */
  #fresh(): Attempt<Callers> {
    return (this.#next ??= Promise.allSettled([this.#loading]).then(() => {
      this.#next = undefined;
      const loading = this.#reload().finally(() => (this.#loading = undefined));
      this.#loading = loading;
      return loading;
    }));
  }

  async #reload(): Attempt<Callers> {
    const askedAtMs = performance.now();
    return map(await this.load(), (callers) => (this.#copy = { callers, askedAtMs }).callers);
  }
}
