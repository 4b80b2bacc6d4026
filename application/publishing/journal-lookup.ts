import { map } from "../../domain/either.js";
import type { Attempt } from "../runtime/unavailable.js";

export interface JournalKey {
  readonly accountId: string;
  readonly version: number;
}

export interface EventReference extends JournalKey {
  readonly eventId: string;
}

export interface JournalEntry {
  readonly eventId: string;
  /** Milliseconds since 1970. */
  readonly occurredAt: number;
}

export interface JournalLookup {
  /** The entry at each key, in the keys' order. */
  entriesAt(keys: readonly JournalKey[]): Attempt<(JournalEntry | undefined)[]>;
}

/** Those of the events that the journal lacks. Another event at the same version does not count. */
export const absentFrom = async <Event extends EventReference>(
  journal: JournalLookup,
  events: readonly Event[],
): Attempt<Event[]> =>
  map(await journal.entriesAt(events), (entries) =>
    events.filter(({ eventId }, index) => entries[index]?.eventId !== eventId),
  );
