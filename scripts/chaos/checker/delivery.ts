import type { History } from "./history.js";
import { stateAt, type Timelines } from "./replay.js";
import { eventDifferences, labelOf } from "./wire.js";

/** The subscriber saw the journal and nothing else, each account in order. A copy has the same `eventId`. */
export function* checkDelivery({ deliveries }: History, timelines: Timelines): Iterable<string> {
  const reached = new Map<string, number>();
  const partitions = new Map<string, number>();
  for (const { key, partition, event } of deliveries) {
    const { accountId, version } = event;
    const last = reached.get(accountId) ?? 0;
    if (version > last + 1) yield `${labelOf(event)} arrived straight after v${last}`;
    reached.set(accountId, Math.max(last, version));

    if (key !== accountId) yield `${labelOf(event)} has the key ${key}`;
    if ((partitions.get(accountId) ?? partition) !== partition) yield `${labelOf(event)} changed partition`;
    partitions.set(accountId, partition);

    const written = stateAt(timelines, accountId, version)?.event;
    const wrong = written ? eventDifferences({ ...written, ...event }, written) : ["existing at all"];
    const missing = Object.keys(written ?? {}).filter((name) => !(name in event) && name !== "erased");
    if (wrong.length + missing.length > 0)
      yield `${labelOf(event)} differs from the journal in ${[...wrong, ...missing].join()}`;
  }
  for (const [accountId, states] of timelines) {
    const last = reached.get(accountId) ?? 0;
    if (last < states.length) yield `${accountId} was delivered up to v${last} of ${states.length}`;
  }
}
