import { bind, done, eitherAsync, left, map } from "../../domain/either.js";
import { isoTime } from "../../domain/values/instant.js";
import { parseEvent } from "../events/parse.js";
import type { EventHandler } from "../projection/event-handler.js";
import { whenFree, type DistributedLock } from "../runtime/distributed-lock.js";
import { unavailable, type Attempt } from "../runtime/unavailable.js";
import type { DeadLetter, DeadLetterStore, Redriven } from "./dead-letters.js";

/** A dead letter without its payload, which may hold personal data. What could not be decoded is null. */
export interface DeadLetterSummary extends Omit<DeadLetter, "payload" | "failedAt"> {
  readonly failedAt: string;
  readonly accountId: string | null;
  readonly version: number | null;
  readonly eventType: string | null;
  readonly eventId: string | null;
}

export interface RedriveOptions {
  readonly discardFailures: boolean;
  /** Ends the wait for another redrive, but not one that has begun. */
  readonly giveUp: AbortSignal;
  readonly onWaiting?: () => void;
}

type RedriveReport = Redriven & { discarded: number };

/** All the places where dead letters lie. Those put into the table before a move to Kafka still count after it. */
export class DeadLetterService {
  constructor(
    private readonly stores: readonly DeadLetterStore[],
    private readonly projector: EventHandler,
    private readonly lock: DistributedLock,
  ) {}

  count(): Attempt<number> {
    const { stores } = this;
    return eitherAsync(async function* () {
      let total = 0;
      for (const store of stores) total += yield* bind(await store.count());
      return total;
    });
  }

  list(limit: number): Attempt<{ total: number; items: DeadLetterSummary[] }> {
    const { stores } = this;
    const counting = (): Attempt<number> => this.count();
    return eitherAsync(async function* () {
      const letters: DeadLetter[] = [];
      for (const store of stores)
        if (letters.length < limit) letters.push(...(yield* bind(await store.list(limit - letters.length))));
      return { total: yield* bind(await counting()), items: letters.map(summarise) };
    });
  }

  /** Redrives take turns. Two at once would each put back a letter that fails again, and so double it. */
  async redrive({ discardFailures, giveUp, onWaiting }: RedriveOptions): Attempt<RedriveReport> {
    let tries = 0;
    const onTaken = (): Attempt<undefined> => {
      if (tries++ === 0) onWaiting?.();
      return Promise.resolve(done);
    };
    const result = await whenFree(this.lock, () => this.#redrive(discardFailures), onTaken, giveUp);
    if (result.ok) return result;
    return left(
      result.error.kind === "Interrupted"
        ? unavailable("A redrive", "it gave up waiting for its turn")
        : result.error,
    );
  }

  /** Straight to the projector, so that no other subscriber sees anything. It ignores what it already has. */
  #redrive(discardFailures: boolean): Attempt<RedriveReport> {
    const { stores, projector } = this;
    let discarded = 0;
    const discarding: EventHandler = {
      handle: async (messages) =>
        map(await projector.handle(messages), (failures) => {
          discarded += failures.length;
          return [];
        }),
    };
    return eitherAsync(async function* () {
      let [handled, remaining] = [0, 0];
      for (const store of stores) {
        const outcome = yield* bind(await store.redrive(discardFailures ? discarding : projector));
        handled += outcome.redriven;
        remaining += outcome.remaining;
      }
      return { redriven: handled - discarded, remaining, discarded };
    });
  }
}

function summarise({ payload, failedAt, origin, retries, reason }: DeadLetter): DeadLetterSummary {
  const parsed = parseEvent(payload);
  const event = parsed.kind === "undecodable" ? undefined : parsed.event;
  return {
    origin,
    retries,
    reason,
    failedAt: isoTime(failedAt),
    accountId: event?.accountId ?? null,
    version: event?.version ?? null,
    eventType: event?.eventType ?? null,
    eventId: event?.eventId ?? null,
  };
}
