import type { History } from "./history.js";
import { stateAt, type Timelines } from "./replay.js";
import { eventDifferences, labelOf, type AccountEvent } from "./wire.js";

/** Every subscriber saw the journal and nothing else, each account in order. A copy has the same `eventId`. */
export function* checkDelivery(history: History, timelines: Timelines): Iterable<string> {
  const partitions = new Map<string, number>();
  for (const { key, partition, event } of history.deliveries) {
    if (key !== event.accountId) yield `${labelOf(event)} has the key ${key}`;
    if ((partitions.get(event.accountId) ?? partition) !== partition)
      yield `${labelOf(event)} changed partition`;
    partitions.set(event.accountId, partition);
  }
  yield* checkOrder(
    history.deliveries.map(({ event }) => event),
    timelines,
  );
  for (const event of undelivered(history)) yield `${labelOf(event)} is not on the topic`;

  for (const [name, events] of Object.entries(history.followers ?? {})) {
    for (const fault of checkOrder(events, timelines)) yield `by the ${name}, ${fault}`;
    const seen = new Set(events.map(({ eventId }) => eventId));
    for (const event of history.journal)
      if (!seen.has(event.eventId)) yield `by the ${name}, ${labelOf(event)} never arrived`;
    if (name === "feed" && seen.size < events.length)
      yield `by the feed, ${events.length - seen.size} events arrived twice`;
  }
}

function* checkOrder(events: readonly AccountEvent[], timelines: Timelines): Iterable<string> {
  const reached = new Map<string, number>();
  for (const event of events) {
    const { accountId, version } = event;
    const last = reached.get(accountId) ?? 0;
    if (version > last + 1) yield `${labelOf(event)} arrived straight after v${last}`;
    reached.set(accountId, Math.max(last, version));

    const written = stateAt(timelines, accountId, version)?.event;
    // The epoch has a rule of its own.
    const wrong = written
      ? eventDifferences({ ...written, ...event, epoch: written.epoch }, written)
      : ["existing at all"];
    const missing = Object.keys(written ?? {}).filter((name) => !(name in event) && name !== "erased");
    if (wrong.length + missing.length > 0)
      yield `${labelOf(event)} differs from the journal in ${[...wrong, ...missing].join()}`;
  }
}

/** The journal's events of which the topic has no copy. */
export function undelivered({ journal, deliveries }: History): AccountEvent[] {
  const delivered = new Set(deliveries.map(({ event }) => event.eventId));
  return journal.filter(({ eventId }) => !delivered.has(eventId));
}
