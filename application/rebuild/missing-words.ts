import { bind, done, eitherAsync, map } from "../../domain/either.js";
import type { GenerationIncomplete, ReadStore, WriteRejected } from "../read-model/read-store.js";
import type { Attempt } from "../runtime/unavailable.js";

const AT_A_TIME = 1_000;
const LONGEST_PAUSE_MS = 60_000;

type Failure = GenerationIncomplete | WriteRejected;

/**
 * During an upgrade, release 2's projector writes to this release's generation too, and gives a name no keys of its
 * words. Nothing shows when its last process has stopped, so the search for such names slows down but never ends.
 */
export class MissingWords {
  #last: { generation: number; quietSinceMs: number; nextSearchMs: number } | undefined;

  constructor(private readonly store: ReadStore) {}

  /** After a search, the next waits for half as long as searches have found nothing. */
  async addIfDue(generation: number, stopping: AbortSignal): Attempt<undefined, Failure> {
    const nowMs = performance.now();
    const last = this.#last?.generation === generation ? this.#last : undefined;
    if (last && nowMs < last.nextSearchMs) return done;
    return map(await this.#add(generation, stopping), (foundAny) => {
      const quietSinceMs = last && !foundAny ? last.quietSinceMs : nowMs;
      const pauseMs = Math.min((nowMs - quietSinceMs) / 2, LONGEST_PAUSE_MS);
      this.#last = { generation, quietSinceMs, nextSearchMs: nowMs + pauseMs };
      return undefined;
    });
  }

  /** Resolves to whether any name lacked its words. */
  #add(generation: number, stopping: AbortSignal): Attempt<boolean, Failure> {
    const { store } = this;
    return eitherAsync(async function* () {
      const ids = yield* bind(await store.idsWithoutWords(generation, AT_A_TIME));
      if (ids.length === 0) return false;
      for (const view of yield* bind(await store.get(generation, ids)))
        // One that an event has changed meanwhile is left for the next time.
        if (!stopping.aborted) yield* bind(await store.replace(generation, view, view.version));
      return true;
    });
  }
}
