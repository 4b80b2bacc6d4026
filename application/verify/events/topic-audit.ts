import { bind, done, eitherAsync, left, map } from "../../../domain/either.js";
import type { EpochStore } from "../../epochs/epoch-store.js";
import { parseEvent } from "../../events/parse.js";
import type { EventEnvelope } from "../../events/schemas.js";
import type { EventLog, LoggedMessage, OffsetRange } from "../../publishing/event-log.js";
import {
  absentFrom,
  type EventReference,
  type JournalKey,
  type JournalLookup,
} from "../../publishing/journal-lookup.js";
import { unavailable, type Attempt } from "../../runtime/unavailable.js";
import { interrupted, type Interrupted } from "../../runtime/worker.js";
import type { JournalRow, JournalScan } from "./journal-scan.js";
import { Retention } from "./retention.js";
import { VersionCoverage } from "./version-coverage.js";

const LISTED = 100;
const PAGE_SIZE = 5_000;
const SUSPECTS_AT_ONCE = 20_000;
/** About 40 MB. A topic with more accounts than this is read more than once. */
const MOST_RUNS = 200_000;

export interface EventFinding extends EventReference {
  /** `missing`: the topic lacks an event of the journal. `foreign`: the journal lacks one of this epoch's. */
  readonly kind: "missing" | "foreign";
}

export interface TopicReport {
  /** Journal events that the topic must have. */
  checked: number;
  /** Events that are older than what Kafka keeps, or than the time asked for. */
  skipped: number;
  /** Events that are still in the outbox. */
  waiting: number;
  missing: number;
  foreign: number;
  repaired: number;
  /** The first of them. */
  readonly findings: EventFinding[];
}

export interface TopicAuditOptions {
  readonly repair: boolean;
  /** Leaves out events before this time, such as those from before the move to Kafka. */
  readonly from: number | undefined;
  readonly stopping: AbortSignal;
}

export interface TopicAuditSources {
  readonly log: EventLog;
  readonly lookup: JournalLookup;
  readonly journal: JournalScan;
  readonly epochs: Pick<EpochStore, "read">;
}

/** One reading of the topic, and the accounts that fitted into memory during it. */
interface Pass {
  readonly ranges: readonly OffsetRange[];
  readonly coverage: VersionCoverage;
  readonly retention: Retention;
}

export type AuditTopic = (options: TopicAuditOptions) => Attempt<TopicReport, Interrupted>;

/** Compares the main topic, as far as it is retained, with the journal. It is safe under load. */
export const topicAudit =
  (sources: TopicAuditSources, mostRuns: number = MOST_RUNS): AuditTopic =>
  (options) =>
    eitherAsync(async function* () {
      const audit = new TopicAudit(sources, options, (yield* bind(await sources.epochs.read())).epoch);
      let afterId: string | undefined;
      do {
        const ranges = yield* bind(await sources.log.retained());
        const pass = {
          ranges,
          coverage: new VersionCoverage(afterId, mostRuns),
          retention: new Retention(ranges),
        };
        const read = await audit.readTopic(pass, afterId === undefined);
        if (options.stopping.aborted) yield interrupted;
        yield* bind(read);
        yield* bind(await audit.walkJournal(pass, afterId));
        afterId = pass.coverage.lastId;
      } while (afterId !== undefined);
      return audit.report;
    });

class TopicAudit {
  readonly report: TopicReport = {
    checked: 0,
    skipped: 0,
    waiting: 0,
    missing: 0,
    foreign: 0,
    repaired: 0,
    findings: [],
  };

  constructor(
    private readonly sources: TopicAuditSources,
    private readonly options: TopicAuditOptions,
    private readonly epoch: number,
  ) {}

  /** The first pass sees every account's messages, so it alone reports those that the journal lacks. */
  readTopic({ ranges, coverage, retention }: Pass, isFirst: boolean): Attempt<undefined> {
    return this.sources.log.read(ranges, async (messages) => {
      if (this.options.stopping.aborted) return left(unavailable("Kafka", "interrupted"));
      const events = messages.flatMap((message) => {
        const event = eventIn(message);
        retention.note(message, event && Date.parse(event.timestamp));
        return event && (isFirst || coverage.covers(event.accountId)) ? [event] : [];
      });
      return map(await absentFrom(this.sources.lookup, events), (absent) => {
        const foreign = new Set(absent);
        for (const event of events) {
          if (!foreign.has(event)) coverage.add(event.accountId, event.version);
          else if (isFirst && event.epoch === this.epoch) this.#add("foreign", event);
        }
        return undefined;
      });
    });
  }

  async walkJournal(pass: Pass, afterId: string | undefined): Attempt<undefined, Interrupted> {
    let after: JournalKey | undefined =
      afterId === undefined ? undefined : { accountId: afterId, version: Number.MAX_SAFE_INTEGER };
    const suspects = new Map<string, JournalRow>();
    do {
      if (this.options.stopping.aborted) return left(interrupted);
      const page = await this.sources.journal.after(after, PAGE_SIZE);
      if (!page.ok) return page;
      const rows = page.value.filter(({ accountId }) => pass.coverage.covers(accountId));
      for (const row of rows) if (this.#isSuspect(row, pass)) suspects.set(row.eventId, row);
      after = rows[PAGE_SIZE - 1];
      if (after !== undefined && suspects.size < SUSPECTS_AT_ONCE) continue;
      const settled = await this.#settle(suspects, pass);
      if (!settled.ok) return settled;
      suspects.clear();
    } while (after !== undefined);
    return done;
  }

  #isSuspect(row: JournalRow, { ranges, coverage, retention }: Pass): boolean {
    const isSeen = coverage.has(row.accountId, row.version);
    const isDue = (): boolean =>
      row.occurredAt >= (this.options.from ?? -Infinity) &&
      retention.mustHave(
        this.sources.log.partitionOf(row.accountId, ranges.length),
        row,
        coverage.lowest(row.accountId),
      );
    const group = isSeen ? "checked" : row.waiting ? "waiting" : isDue() ? "checked" : "skipped";
    this.report[group]++;
    return group === "checked" && !isSeen;
  }

  /** A suspect had left the outbox when it was read, so it is missing unless it has arrived since the pass began. */
  async #settle(suspects: Map<string, JournalRow>, { ranges }: Pass): Attempt<undefined> {
    if (suspects.size === 0) return done;
    const { log, journal } = this.sources;
    const now = await log.retained();
    if (!now.ok) return now;
    const endOf = new Map(ranges.map(({ partition, to }) => [partition, to]));
    const since = now.value.map((range) => ({
      ...range,
      from: Math.max(range.from, endOf.get(range.partition) ?? 0),
    }));
    const read = await log.read(since, (messages) => {
      for (const message of messages) suspects.delete(eventIn(message)?.eventId ?? "");
      return Promise.resolve(done);
    });
    if (!read.ok) return read;

    for (const row of suspects.values()) this.#add("missing", row);
    if (!this.options.repair) return done;
    const published = await journal.publishAgain([...suspects.values()]);
    if (published.ok) this.report.repaired += suspects.size;
    return published;
  }

  #add(kind: EventFinding["kind"], { accountId, version, eventId }: EventReference): void {
    this.report[kind]++;
    if (this.report.findings.length < LISTED)
      this.report.findings.push({ kind, accountId, version, eventId });
  }
}

/** Other messages are the projector's to dead-letter. */
function eventIn({ payload }: LoggedMessage): EventEnvelope | undefined {
  const parsed = parseEvent(payload);
  return parsed.kind === "undecodable" ? undefined : parsed.event;
}
