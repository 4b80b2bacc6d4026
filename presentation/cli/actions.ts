import type { Keys } from "../../application/access/keys.js";
import type { Backups } from "../../application/backup/backups.js";
import type { ImportService } from "../../application/import/import-service.js";
import type { RulesService } from "../../application/rules/rules-service.js";
import type { LedgerService } from "../../application/ledgers/ledger-service.js";
import type { DeadLetterService } from "../../application/operations/dead-letter-service.js";
import type { Replay } from "../../application/operations/replay.js";
import type { StatusService } from "../../application/operations/status-service.js";
import type { RebuildService } from "../../application/rebuild/rebuild-service.js";
import type { Attempt } from "../../application/runtime/unavailable.js";
import type { Interrupted } from "../../application/runtime/worker.js";
import type { Sealer } from "../../application/seals/sealer.js";
import type { CurrencyUseCases } from "../../application/use-cases.js";
import type { AuditTopic } from "../../application/verify/events/topic-audit.js";
import type { SealCheck } from "../../application/verify/seal-check.js";
import type { VerifyService } from "../../application/verify/verify-service.js";
import type { WebhookService } from "../../application/webhooks/webhook-service.js";

export interface Serving {
  readonly url: string;
  readonly roles: readonly string[];
  readonly auth: "off" | "required";
  readonly stores: { readonly writeModel: string; readonly transport: string; readonly readModel: string };
}

export interface Prepared {
  /** The migrations that were missing. */
  readonly applied: readonly string[];
  readonly transport: string;
  readonly readStore: string;
}

export interface Preparation {
  /** Whether to put this command's stores on record: never, where they are a step up, or always. */
  readonly record: "never" | "upwards" | "always";
  /** The operator says that the database has been restored. */
  readonly restored?: boolean;
}

/** What an operator's command works with, for one ledger. It talks to the stores itself, so no service need be running. */
export interface Operations {
  readonly ledgerName: string;
  /** Only the default ledger has it. */
  readonly ledgers: LedgerService | undefined;
  /** The named ledgers, for a command that covers them all. There are none if the operator has named a ledger. */
  readonly otherLedgers: () => Attempt<Iterable<Operations>>;
  /** Brings the schema up to date. Every command but `status` begins with it. */
  readonly prepare: (preparation: Preparation) => Promise<Prepared>;
  /** Which one it is, in words and without its credentials. */
  readonly database: string;
  /** Aborts on Ctrl-C. */
  readonly stopping: AbortSignal;
  readonly backups: Backups;
  readonly imports: ImportService;
  readonly currencies: CurrencyUseCases;
  readonly rules: RulesService;
  readonly keys: Keys;
  readonly webhooks: WebhookService;
  readonly status: StatusService;
  readonly rebuilds: RebuildService;
  readonly readModelCheck: VerifyService;
  readonly sealer: Sealer;
  readonly sealCheck: SealCheck;
  /** Relays what the outbox has now. */
  readonly relayWaiting: (stopping: AbortSignal) => Attempt<undefined, Interrupted>;
  readonly deadLetters: DeadLetterService;
  /** Undefined without Kafka. */
  readonly replay: Replay | undefined;
  /** Undefined without Kafka. */
  readonly auditTopic: AuditTopic | undefined;
}

/** Each reads the settings and opens the stores only once it is called, so `--help` needs neither. */
export interface Actions {
  /** Resolves when the service has stopped. */
  serve(onReady: (serving: Serving) => void): Promise<void>;
  /** Refuses to work where there is no database, or where it has none of accountd's tables. */
  operate<A>(work: (operations: Operations) => Promise<A>): Promise<A>;
  /** The same, but it creates what is missing. */
  create<A>(work: (operations: Operations) => Promise<A>): Promise<A>;
}
