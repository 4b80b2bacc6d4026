import type { LoggedMessage, OffsetRange } from "../../publishing/event-log.js";
import type { JournalRow } from "./journal-scan.js";

interface Oldest {
  readonly offset: number;
  readonly sentAt: number;
  readonly occurredAt: number;
}

/** Tells an event that the topic has lost from one that Kafka may have deleted for its age. */
export class Retention {
  readonly #oldest = new Map<number, Oldest>();

  constructor(private readonly ranges: readonly OffsetRange[]) {}

  /** Kafka may delete more while it is read, so this goes by the first message that really arrives. */
  note({ partition, offset, timestamp }: LoggedMessage, occurredAt: number | undefined): void {
    if (!this.#oldest.has(partition))
      this.#oldest.set(partition, { offset, sentAt: timestamp, occurredAt: occurredAt ?? timestamp });
  }

  /** `lowestSeen` is the lowest version of the event's account that the topic has. */
  mustHave(partition: number, event: JournalRow, lowestSeen: number | undefined): boolean {
    const oldest = this.#oldest.get(partition);
    if (oldest === undefined) return this.ranges.find((range) => range.partition === partition)?.to === 0;
    if (oldest.offset === 0 || event.occurredAt > oldest.sentAt) return true;
    // An account's events are sent in order. The time rules out a low version that was only replayed.
    return event.version > (lowestSeen ?? Infinity) && event.occurredAt >= oldest.occurredAt;
  }
}
