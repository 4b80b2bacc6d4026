import { done, left, type Either } from "../either.js";
import { Calendar } from "../values/calendar.js";
import type { Details } from "../values/details.js";
import type { Instant, Now } from "../values/instant.js";

/** Callers' clocks differ from ours. */
export const MOST_AHEAD_MINUTES = 5;

/** What holds for all accounts together. */
export interface LedgerRules {
  readonly calendar: Calendar;
  /** Those that it has had before. A retry may have been dated by one of them. */
  readonly formerCalendars: readonly Calendar[];
  readonly closedBefore: Instant | null;
  /** Money may only move between two accounts. */
  readonly doubleEntry: boolean;
}

export const DEFAULT_RULES: LedgerRules = {
  calendar: Calendar.utc,
  formerCalendars: [],
  closedBefore: null,
  doubleEntry: false,
};

export interface EffectiveInFuture {
  readonly kind: "EffectiveInFuture";
}

export interface PeriodClosed {
  readonly kind: "PeriodClosed";
  readonly closedBefore: Instant;
  readonly calendar: Calendar;
}

export interface OneSidedMovement {
  readonly kind: "OneSidedMovement";
}

export type DateError = EffectiveInFuture | PeriodClosed;

/** A movement may be booked on an earlier date, as long as that period is open. */
export function inOpenPeriod(
  { calendar, closedBefore }: LedgerRules,
  { effectiveAt }: Details,
  now: Now,
): Either<DateError, undefined> {
  const date = effectiveAt ?? now.time;
  if (date > now.time + MOST_AHEAD_MINUTES * 60_000) return left({ kind: "EffectiveInFuture" });
  return closedBefore !== null && date < closedBefore
    ? left({ kind: "PeriodClosed", closedBefore, calendar })
    : done;
}

/** For a deposit, a withdrawal or a capture, which names only one account. */
export const allowsOneSide = ({ doubleEntry }: LedgerRules): Either<OneSidedMovement, undefined> =>
  doubleEntry ? left({ kind: "OneSidedMovement" }) : done;
