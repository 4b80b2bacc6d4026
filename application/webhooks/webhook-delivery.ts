import { right, left, map, done } from "../../domain/either.js";
import type { FeedCursor, FeedEvent } from "../feed/feed-store.js";
import type { Feed } from "../feed/feed.js";
import type { History } from "../queries/history.js";
import type { Logger } from "../runtime/logger.js";
import { repeat } from "../runtime/repeat.js";
import { type Attempt, unavailable } from "../runtime/unavailable.js";
import type { Worker } from "../runtime/worker.js";
import {
  type DeliveryStore,
  type WebhookSender,
  type Lease,
  LEASE_MS,
  type ScheduledRetry,
  type Retry,
} from "./delivery-ports.js";
import { ReceiverHealth } from "./receiver-health.js";

const PAGE_SIZE = 500;
/** Requests in flight to one receiver: for new events, and again for retries. */
const CONCURRENCY = 32;
const EVENTS_PER_RETRY = 100;
/** Short, since the cursor passes events of other types only when a read ends. */
const FEED_WAIT_MS = 2_000;
const RETRY_POLL_MS = 500;

export interface DeliverySources {
  readonly store: DeliveryStore;
  readonly feed: Feed;
  readonly history: History;
  readonly sender: WebhookSender;
  readonly logger: Logger;
  readonly onAttempt: (delivered: boolean) => void;
}

/**
 * Delivers for one webhook. One loop follows the feed, and leaves an account that fails behind as a retry. The other
 * works through those, so no account waits for another's pause.
 */
export class WebhookDelivery implements Worker {
  readonly #health: ReceiverHealth;
  readonly #loops: Worker[];
  #lease: Lease;
  #heldUntilMs: number;
  #cursor: FeedCursor;
  #recorded: string;

  constructor(
    private readonly sources: DeliverySources,
    lease: Lease,
    leasedAtMs: number,
  ) {
    this.#lease = lease;
    this.#heldUntilMs = leasedAtMs + LEASE_MS;
    this.#cursor = lease.cursor;
    this.#health = new ReceiverHealth(lease);
    this.#recorded = this.#summary;
    this.#loops = [
      repeat(`webhook ${lease.id}`, sources.logger, (stopping) => this.#followFeed(stopping)),
      repeat(`retries of webhook ${lease.id}`, sources.logger, (stopping) => this.#retry(stopping)),
    ];
  }

  /** False if another process may have delivered meanwhile, or the receiver is gone. This one must then be stopped. */
  renew(lease: Lease, leasedAtMs: number): boolean {
    if (performance.now() > this.#heldUntilMs || this.#recorded.startsWith("gone")) return false;
    this.#lease = lease;
    this.#heldUntilMs = leasedAtMs + LEASE_MS;
    return true;
  }

  async stop(): Promise<void> {
    await Promise.all(this.#loops.map((loop) => loop.stop()));
  }

  get #maySend(): boolean {
    return (
      this.#health.restMs === 0 && this.#health.state.is !== "gone" && performance.now() < this.#heldUntilMs
    );
  }

  async #followFeed(stopping: AbortSignal): Attempt<number> {
    if (!this.#maySend) return right(this.#health.restMs || RETRY_POLL_MS);
    const { feed, store } = this.sources;
    const { id, eventTypes } = this.#lease;
    // A receiver that is down is tried with one event at a time.
    const page = await feed.read(
      { cursor: this.#cursor, eventTypes, limit: this.#health.isDown ? 1 : PAGE_SIZE },
      FEED_WAIT_MS,
      stopping,
    );
    if (!page.ok)
      return left(
        page.error.kind === "Unavailable"
          ? page.error
          : unavailable("The feed", "it has lost this webhook's place"),
      );
    const { events, next } = page.value;
    // The feed lets nobody wait while the process drains.
    if (isSameCursor(next, this.#cursor) || this.#health.restMs > 0) return right(RETRY_POLL_MS / 10);

    const byAccount = new Map<string, FeedEvent[]>();
    for (const event of events)
      byAccount.set(event.accountId, [...(byAccount.get(event.accountId) ?? []), event]);
    const lastVersions = new Map(
      [...byAccount].map(([accountId, own]) => [accountId, own.at(-1)?.version ?? 0]),
    );
    const behind = await store.joinRetries(id, lastVersions);
    if (!behind.ok) return behind;

    const fresh = [...byAccount].filter(([accountId]) => !behind.value.has(accountId));
    const outcomes = await sideBySide(fresh, ([accountId, own]) =>
      this.#send(
        {
          accountId,
          firstVersion: own[0]?.version ?? 0,
          lastVersion: own.at(-1)?.version ?? 0,
          attempts: 0,
          refusals: 0,
          reason: "",
        },
        own,
        stopping,
      ),
    );
    const retries = outcomes.flatMap((retry) => retry ?? []);
    if (retries[0] && retries.length === 1 && fresh.length > 1)
      this.#health.failedAlone(retries[0].accountId);

    const saved = await store.advance(id, next, retries);
    if (!saved.ok) return saved;
    this.#cursor = next;
    return map(await this.#recordState(), () => 0);
  }

  async #retry(stopping: AbortSignal): Attempt<number> {
    if (!this.#maySend) return right(this.#health.restMs || RETRY_POLL_MS);
    const { store, history } = this.sources;
    const { id, eventTypes } = this.#lease;
    const due = await store.dueRetries(id, this.#health.isDown ? 1 : CONCURRENCY);
    if (!due.ok) return due;
    if (due.value.length === 0) return map(await this.#recordState(), () => RETRY_POLL_MS);

    const sending: Promise<ScheduledRetry>[] = [];
    // One after another, so that a webhook takes one connection of the pool.
    for (const retry of due.value) {
      const { accountId, firstVersion, lastVersion } = retry;
      const read = await history.events({
        accountId,
        afterVersion: firstVersion - 1,
        limit: Math.min(EVENTS_PER_RETRY, lastVersion - firstVersion + 1),
      });
      if (!read.ok) break;
      const wanted = read.value.filter(({ eventType }) => eventTypes?.includes(eventType) ?? true);
      const events = wanted.map((event) => ({ ...event, payload: JSON.stringify(event) }));
      const reached = read.value.at(-1)?.version ?? lastVersion;
      sending.push(
        this.#send(retry, events, stopping).then((rest) => rest ?? startingAt(retry, reached + 1)),
      );
    }
    const saved = await store.reschedule(id, await Promise.all(sending));
    return saved.ok ? map(await this.#recordState(), () => (sending.length > 0 ? 0 : RETRY_POLL_MS)) : saved;
  }

  /** Sends one account's events in order, and gives what is left if not all went through. */
  async #send(
    retry: Retry,
    events: readonly FeedEvent[],
    stopping: AbortSignal,
  ): Promise<ScheduledRetry | undefined> {
    for (const event of events) {
      const rest =
        event.version === retry.firstVersion ? { ...retry, inMs: 0 } : startingAt(retry, event.version);
      const failure =
        stopping.aborted || !this.#maySend
          ? "not sent"
          : await this.sources.sender.send(this.#lease, event, stopping);
      if (failure === "not sent" || (failure && stopping.aborted)) return rest;
      this.sources.onAttempt(failure === undefined);
      if (failure) return this.#health.failed(rest, failure);
      this.#health.accepted();
    }
    return undefined;
  }

  /** Changes with each new pause. */
  get #summary(): string {
    return `${this.#health.state.is} ${this.#health.pauses}`;
  }

  async #recordState(): Attempt<undefined> {
    const [summary, { state }] = [this.#summary, this.#health];
    if (summary === this.#recorded) return done;
    const recorded = await this.sources.store.record(this.#lease.id, state);
    if (!recorded.ok) return recorded;
    if (state.is !== "up")
      this.sources.logger.warn({ webhook: this.#lease.id, ...state }, "a webhook's receiver fails");
    this.#recorded = summary;
    return done;
  }
}

const startingAt = (retry: Retry, firstVersion: number): ScheduledRetry => ({
  ...retry,
  firstVersion,
  attempts: 0,
  refusals: 0,
  inMs: 0,
});

const isSameCursor = (a: FeedCursor, b: FeedCursor): boolean => a.place === b.place && a.before === b.before;

async function sideBySide<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const queue = items.values();
  const results: Result[] = [];
  await Promise.all(
    Array.from({ length: CONCURRENCY }, async () => {
      for (const item of queue) results.push(await work(item));
    }),
  );
  return results;
}
