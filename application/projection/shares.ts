import { parseEvent } from "../events/parse.js";
import type { EventMessage, MessageFailure } from "./event-handler.js";
import type { DecodedEvent } from "./fold.js";

/** One account's share of a batch: its events in order, and the place of each in the batch. */
export interface Share {
  readonly id: string;
  readonly indexes: number[];
  readonly events: DecodedEvent[];
}

export function byAccount(messages: readonly EventMessage[]): {
  shares: Share[];
  undecodable: MessageFailure[];
} {
  const shares = new Map<string, Share>();
  const undecodable: MessageFailure[] = [];
  for (const [index, { payload }] of messages.entries()) {
    const parsed = parseEvent(payload);
    if (parsed.kind === "undecodable") {
      undecodable.push({ index, ...parsed });
      continue;
    }
    const id = parsed.event.accountId;
    const share = shares.get(id) ?? { id, indexes: [], events: [] };
    share.indexes.push(index);
    share.events.push(parsed);
    shares.set(id, share);
  }
  return { shares: [...shares.values()], undecodable };
}

export const partOf = ({ id, indexes, events }: Share, from: number, to?: number): Share => ({
  id,
  indexes: indexes.slice(from, to),
  events: events.slice(from, to),
});

export function newerThan({ id, indexes, events }: Share, version: number): Share {
  const kept = events.map(({ event }) => event.version > version);
  return { id, indexes: indexes.filter((_, at) => kept[at]), events: events.filter((_, at) => kept[at]) };
}
