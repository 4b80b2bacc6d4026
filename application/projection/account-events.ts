import { parseEvent } from "../events/parse.js";
import type { EventMessage, MessageFailure } from "./event-handler.js";
import { toDelta, type Delta } from "./fold.js";

/** One account's events in a chunk, in order, and the place of each in the chunk. */
export interface AccountEvents {
  readonly id: string;
  readonly indexes: number[];
  readonly events: Delta[];
}

export function byAccount(messages: readonly EventMessage[]): {
  accounts: AccountEvents[];
  undecodable: MessageFailure[];
} {
  const accounts = new Map<string, AccountEvents>();
  const undecodable: MessageFailure[] = [];
  for (const [index, { payload }] of messages.entries()) {
    const parsed = parseEvent(payload);
    if (parsed.kind === "undecodable") {
      undecodable.push({ index, ...parsed });
      continue;
    }
    const id = parsed.event.accountId;
    const account = accounts.get(id) ?? { id, indexes: [], events: [] };
    account.indexes.push(index);
    account.events.push(toDelta(parsed));
    accounts.set(id, account);
  }
  return { accounts: [...accounts.values()], undecodable };
}

export const partOf = ({ id, indexes, events }: AccountEvents, from: number, to?: number): AccountEvents => ({
  id,
  indexes: indexes.slice(from, to),
  events: events.slice(from, to),
});

export function newerThan({ id, indexes, events }: AccountEvents, version: number): AccountEvents {
  const kept = events.map((event) => event.version > version);
  return { id, indexes: indexes.filter((_, at) => kept[at]), events: events.filter((_, at) => kept[at]) };
}
