import type { FeedCursor, FeedEvent } from "../feed/feed-store.js";
import type { Attempt } from "../runtime/unavailable.js";
import type { NewWebhook } from "./webhook-store.js";

export const LEASE_MS = 10_000;

export interface Destination extends Pick<NewWebhook, "url" | "guarded"> {
  /** Two while an old one overlaps. */
  readonly secrets: readonly string[];
}

/** A webhook that this process delivers for. */
export interface Lease extends Destination, Pick<NewWebhook, "eventTypes" | "cursor"> {
  readonly id: string;
  /** How much is left of a pause that the receiver has earned. */
  readonly restMs: number;
  readonly isFailing: boolean;
}

/** The undelivered events of one account. */
export interface Retry {
  readonly accountId: string;
  readonly firstVersion: number;
  readonly lastVersion: number;
  readonly attempts: number;
  readonly refusals: number;
  readonly reason: string;
}

export interface ScheduledRetry extends Retry {
  readonly inMs: number;
}

/** How a receiver is doing, as it is kept for operators and for the next process. */
export type ReceiverState =
  { readonly is: "up" } | { readonly is: "down" | "gone"; readonly reason: string; readonly restMs: number };

/** The delivering side. Each process has its own, and its writes fail once it has lost the lease. */
export interface DeliveryStore {
  /** Renews this process's leases, takes a few free ones, and gives all that it then has. */
  lease(): Attempt<Lease[]>;
  release(): Attempt<undefined>;
  /** Adds the events to their accounts' retries, and gives the accounts that have one. */
  joinRetries(id: string, lastVersions: ReadonlyMap<string, number>): Attempt<Set<string>>;
  /** Moves the cursor, and records what it has passed undelivered, in one step. */
  advance(id: string, cursor: FeedCursor, retries: readonly ScheduledRetry[]): Attempt<undefined>;
  dueRetries(id: string, limit: number): Attempt<Retry[]>;
  /** A retry whose first version has passed its last is done. */
  reschedule(id: string, retries: readonly ScheduledRetry[]): Attempt<undefined>;
  /** `up` also makes every retry due that is not set aside. */
  record(id: string, state: ReceiverState): Attempt<undefined>;
}

export interface Undelivered {
  /** Fit for an operator. It never quotes the answer's body. */
  readonly reason: string;
  /** Undefined where no answer came. */
  readonly status?: number;
  readonly retryAfterMs?: number | undefined;
  /** No connection could be made, so the event cannot be at fault. */
  readonly unreachable?: boolean;
}

export interface WebhookSender {
  /** Why a new webhook cannot have this URL, if it cannot. */
  faultIn(url: string): string | undefined;
  newSecret(): string;
  /** Whether webhooks that are added here are `guarded`. */
  readonly guards: boolean;
  send(destination: Destination, event: FeedEvent, stopping: AbortSignal): Promise<Undelivered | undefined>;
}
