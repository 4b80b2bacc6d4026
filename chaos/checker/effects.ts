import { expectedEvents, settingOf } from "./expected.js";
import { isSuccess, nameOf, outcomeOf, startOf, type History, type Operation } from "./history.js";
import { figuresOf, stateAt, type Timelines } from "./replay.js";
import { differences, eventDifferences, labelOf, Positions, TYPE } from "./wire.js";
import type { AccountEvent, Fields, Position } from "./wire.js";

export interface Effects {
  /** The events of each command that took effect. No event belongs to two. */
  readonly applied: ReadonlyMap<Operation, readonly AccountEvent[]>;
  readonly faults: readonly string[];
}

export const positionsOf = ({ attempts }: Operation): Position[] =>
  Positions.safeParse(attempts.find(isSuccess)?.body).data ?? [];

/** Pairs commands with events. An acknowledged command left over was lost; an event left over is one too many. */
export function matchEffects({ operations, journal }: History, timelines: Timelines): Effects {
  // Only an expiry needs no command.
  const unclaimed = new Set(journal.filter(({ eventType }) => eventType !== TYPE.expired));
  const applied = new Map<Operation, AccountEvent[]>();
  const faults: string[] = [];

  function claim(operation: Operation, candidates: readonly AccountEvent[]): boolean {
    const events = expectedEvents(operation.command).map((expected) =>
      candidates.find((event) => unclaimed.has(event) && fits(expected, event)),
    );
    if (!events.every((event) => event !== undefined)) return false;
    for (const event of events) unclaimed.delete(event);
    applied.set(operation, events);
    return true;
  }

  const inOrder = operations.toSorted((a, b) => startOf(a) - startOf(b));
  for (const operation of inOrder.filter((each) => outcomeOf(each) === "acknowledged")) {
    if (claim(operation, eventsAnswered(operation, timelines))) continue;
    if (!changedNothing(operation, timelines))
      faults.push(`acknowledged, but not applied: ${nameOf(operation)}`);
  }
  for (const operation of inOrder) if (outcomeOf(operation) === "in doubt") claim(operation, [...unclaimed]);

  for (const event of unclaimed) {
    const cause = operations.find(({ command }) => expectedEvents(command).some((each) => fits(each, event)));
    const origin = cause ? `the ${outcomeOf(cause)} command ${nameOf(cause)}` : "no command";
    faults.push(`${labelOf(event)} is an effect too many; it matches ${origin}`);
  }
  return { applied, faults };
}

const fits = (expected: Fields, event: AccountEvent): boolean =>
  expected.eventType === event.eventType && eventDifferences(expected, event).length === 0;

/** A command's events on an account are consecutive, and end at the version in its answer. */
function eventsAnswered(operation: Operation, timelines: Timelines): AccountEvent[] {
  const expected = expectedEvents(operation.command);
  return positionsOf(operation).flatMap(({ accountId, version }) => {
    const count = expected.filter((each) => (each.accountId ?? accountId) === accountId).length;
    return (timelines.get(accountId) ?? [])
      .map(({ event }) => event)
      .filter((event) => event.version > version - count && event.version <= version);
  });
}

/** Freezing a frozen account, say, needs no event of its own. */
function changedNothing(operation: Operation, timelines: Timelines): boolean {
  const setting = settingOf(operation.command);
  const [position] = positionsOf(operation);
  const state = position && stateAt(timelines, position.accountId, position.version);
  return setting !== undefined && state !== undefined && differences(setting, figuresOf(state)).length === 0;
}
