import type { ReadStoreKind } from "../read-model/read-store.js";
import type { Build } from "../rebuild/build-log.js";
import type { Dependency } from "../runtime/health.js";
import type { WebhookStatus } from "../webhooks/webhook-status.js";
import type { FailingWork } from "./status-failures.js";
import type { VacuumBlocker } from "./status-vacuum.js";

const STUCK_AFTER_SECONDS = 60;
const LONG_LAG_MESSAGES = 50_000;

export type RebuildProgress = Pick<Build, "generation" | "phase" | "done" | "total">;

export const progressOf = ({ generation, phase, done, total }: Build): RebuildProgress => ({
  generation,
  phase,
  done,
  total: Math.max(total, done),
});

/** One ledger and its stores at a glance. A part that could not be read, because a store is down, is null. */
export interface Readings {
  readonly ledger: string;
  readonly stores: readonly {
    readonly name: Dependency["name"];
    readonly up: boolean;
    readonly cause?: string;
    /** It is not up to accountd, because it refuses its login or its requests. */
    readonly refuses?: boolean;
  }[];
  readonly migrations: { readonly applied: number; readonly latest: number } | null;
  /** Indexes that the service is still to build after an upgrade. Searches are slow until then. */
  readonly unbuiltIndexes: readonly string[] | null;
  /** Whether a trial write, which is rolled back, went through. */
  readonly canCommit: boolean | null;
  readonly epoch: number | null;
  /** Only its rate means anything: it also counts commits that were rolled back. */
  readonly eventsWritten: number | null;
  readonly outbox: { readonly depth: number; readonly oldestAgeSeconds: number } | null;
  readonly consumerLag: number | null;
  readonly readModel: {
    readonly store: ReadStoreKind;
    readonly generation: number | null;
    readonly condition: "complete" | "missing" | "outdated" | "unknown";
    readonly needsUpgrade: boolean;
  };
  /** Also null when there is no unfinished rebuild. */
  readonly rebuild: (RebuildProgress & { readonly running: boolean }) | null;
  readonly deadLetters: number | null;
  readonly webhooks: readonly WebhookStatus[] | null;
  /** In every process that can reach PostgreSQL, and in this one. */
  readonly failingWork: readonly FailingWork[];
  readonly vacuumBlockers: readonly VacuumBlocker[] | null;
}

export interface SystemStatus extends Readings {
  readonly ok: boolean;
  readonly problems: readonly string[];
}

/** What needs an operator, each with the next step. */
export function problemsIn({
  stores,
  migrations,
  outbox,
  consumerLag,
  readModel,
  rebuild,
  deadLetters,
}: Readings): string[] {
  const problems = stores
    .filter(({ up }) => !up)
    .map(
      ({ name, cause, refuses }) =>
        `${name} ${refuses ? "refuses accountd" : "is down"}: ${cause ?? "no answer"}`,
    );
  if (migrations && migrations.applied < migrations.latest) {
    problems.push("The schema is not up to date. Run `accountd migrate`.");
  }
  if (outbox && outbox.oldestAgeSeconds > STUCK_AFTER_SECONDS) {
    problems.push(
      `An event has waited ${Math.round(outbox.oldestAgeSeconds)} s in the outbox. Is a relay running?`,
    );
  }
  if (consumerLag !== null && consumerLag > LONG_LAG_MESSAGES) {
    problems.push(`The projector is ${consumerLag} messages behind. Is its store slow?`);
  }
  if (readModel.condition === "missing") {
    problems.push(
      "There is no complete read model, so the write model answers. A projector or `accountd rebuild` builds one.",
    );
  }
  if (readModel.condition === "outdated") {
    problems.push(
      "The read model is from before a restore or a failover, so the write model answers. A projector or `accountd rebuild` replaces it.",
    );
  }
  if (rebuild?.running === false) {
    problems.push(
      "A rebuild was interrupted. Run `accountd rebuild` to resume it, or `accountd rebuild --cancel`.",
    );
  }
  if (deadLetters !== null && deadLetters > 0)
    problems.push(`Dead letters: ${deadLetters}. See \`accountd dlq list\`.`);
  return problems;
}
