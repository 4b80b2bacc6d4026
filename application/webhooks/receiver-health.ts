import type { Lease, ReceiverState, Retry, Undelivered, ScheduledRetry } from "./delivery-ports.js";

/** An event is set aside after this many refusals. It is then tried only now and then. */
export const REFUSALS_TO_SET_ASIDE = 4;
const SET_ASIDE_MS = 600_000;
const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 30_000;
const LONGEST_RETRY_AFTER_MS = 3_600_000;
/** When this many accounts fail with no success between them, it is the receiver that is at fault. */
const ACCOUNTS_OF_AN_OUTAGE = 3;
const ABOUT_THE_EVENT = [400, 409, 413, 415, 422];
const ABOUT_THE_RECEIVER = [429, 502, 503];
export const GONE = 410;

export const answered = (status: number): string => `the receiver answered ${status}`;

const pauseAfter = (failures: number): number =>
  Math.min(FIRST_PAUSE_MS * 2 ** (failures - 1), LONGEST_PAUSE_MS);

/** Tells a receiver that is down from an event that it refuses. Both may answer 500. */
export class ReceiverHealth {
  /** The accounts that have begun to fail since the last success. */
  readonly #failing = new Set<string>();
  #hasAccepted = false;
  #outage: { reason: string; pauses: number; untilMs: number; isGone: boolean } | undefined;

  constructor({ restMs, isFailing }: Pick<Lease, "restMs" | "isFailing">) {
    if (isFailing)
      this.#outage = { reason: "", pauses: 0, untilMs: performance.now() + restMs, isGone: false };
  }

  get isDown(): boolean {
    return this.#outage !== undefined;
  }

  get pauses(): number {
    return this.#outage?.pauses ?? 0;
  }

  /** Nothing may be sent for this long. */
  get restMs(): number {
    return Math.max(0, (this.#outage?.untilMs ?? 0) - performance.now());
  }

  get state(): ReceiverState {
    return this.#outage
      ? { is: this.#outage.isGone ? "gone" : "down", reason: this.#outage.reason, restMs: this.restMs }
      : { is: "up" };
  }

  accepted(): void {
    this.#failing.clear();
    this.#hasAccepted = true;
    // An answer that was already on its way does not end a pause.
    if (this.restMs === 0) this.#outage = undefined;
  }

  /** The others of its page went through, so this account's failure says nothing about the receiver. */
  failedAlone(accountId: string): void {
    if (this.#failing.size === 1) this.#failing.delete(accountId);
  }

  /** Gives the account's next try. */
  failed(
    retry: Retry,
    { reason, status = 0, retryAfterMs, unreachable = false }: Undelivered,
  ): ScheduledRetry {
    if (retry.attempts === 0) this.#failing.add(retry.accountId);
    const wasSetAside = retry.refusals >= REFUSALS_TO_SET_ASIDE;
    const isOutage =
      unreachable ||
      status === GONE ||
      retryAfterMs !== undefined ||
      ABOUT_THE_RECEIVER.includes(status) ||
      this.#failing.size >= ACCOUNTS_OF_AN_OUTAGE ||
      (this.isDown && !wasSetAside);
    if (isOutage) this.#pause(reason, Math.min(retryAfterMs ?? 0, LONGEST_RETRY_AFTER_MS), status === GONE);

    const othersGetThrough = this.#hasAccepted && this.#failing.size === 0;
    const refusals =
      retry.refusals + Number(!isOutage && (ABOUT_THE_EVENT.includes(status) || othersGetThrough));
    const attempts = retry.attempts + 1;
    return {
      ...retry,
      attempts,
      refusals,
      reason,
      inMs: refusals >= REFUSALS_TO_SET_ASIDE ? SET_ASIDE_MS : pauseAfter(attempts),
    };
  }

  #pause(reason: string, atLeastMs: number, isGone: boolean): void {
    // Failures of requests that were sent together count once.
    const pauses = this.pauses + Number(this.restMs === 0);
    const untilMs = performance.now() + Math.max(this.restMs || pauseAfter(pauses), atLeastMs);
    this.#outage = { reason, pauses, untilMs, isGone: isGone || this.#outage?.isGone === true };
  }
}
