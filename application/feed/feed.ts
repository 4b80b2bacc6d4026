import { type Either, left } from "../../domain/either.js";
import { SingleFlight } from "../runtime/single-flight.js";
import { type Attempt, type Unavailable, unavailable } from "../runtime/unavailable.js";
import type { FeedPage, EpochChanged, FeedStore, FeedStart, FeedCursor, FeedQuery } from "./feed-store.js";
import type { FeedWatcher } from "./feed-watcher.js";

/** Half of the requests that a process can hold, so that commands always have room. */
const MOST_WAITING = 3_000;
/** How long one request looks for a rare type of event before it gives its cursor back. */
const SEARCH_MS = 1_000;

/** Every event there has ever been, each account's in order, for any number of readers. */
export class Feed {
  readonly #reads = new SingleFlight<Either<EpochChanged | Unavailable, FeedPage>>();
  readonly #waits = new Set<AbortController>();
  #isDraining = false;

  constructor(
    private readonly store: FeedStore,
    private readonly watcher: FeedWatcher,
  ) {}

  cursorAt(start: FeedStart): Attempt<FeedCursor> {
    return this.store.cursorAt(start);
  }

  /** Waits up to `waitMs` for a first event, without a connection to the database. */
  async read(query: FeedQuery, waitMs: number, abandoned: AbortSignal): Attempt<FeedPage, EpochChanged> {
    const wait = new AbortController();
    const giveUp = (): void => wait.abort();
    const timer = setTimeout(giveUp, waitMs);
    if (waitMs === 0 || this.#isDraining || abandoned.aborted) giveUp();
    abandoned.addEventListener("abort", giveUp);
    this.#waits.add(wait);
    const searchUntilMs = performance.now() + SEARCH_MS;
    try {
      for (let { cursor } = query; ;) {
        const page = await this.#sharedRead({ ...query, cursor });
        if (!page.ok || page.value.events.length > 0) return page;
        cursor = page.value.next;
        if (page.value.hasMore) {
          if (performance.now() > searchUntilMs) return page;
          continue;
        }
        if (waitMs > 0 && this.watcher.waiting >= MOST_WAITING)
          return left(unavailable("The feed", "too many readers wait for it"));
        await this.watcher.movesFrom(cursor, wait.signal);
        if (wait.signal.aborted) return page;
      }
    } finally {
      clearTimeout(timer);
      abandoned.removeEventListener("abort", giveUp);
      this.#waits.delete(wait);
    }
  }

  /** Answers those who wait, and lets nobody wait again. */
  drain(): void {
    this.#isDraining = true;
    for (const wait of this.#waits) wait.abort();
  }

  /** Readers who are up to date all wake at once with the same question. */
  #sharedRead(query: FeedQuery): Attempt<FeedPage, EpochChanged> {
    return this.#reads.run(JSON.stringify(query), () => this.store.read(query));
  }
}
