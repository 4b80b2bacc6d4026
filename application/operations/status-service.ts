import { left } from "../../domain/either.js";
import { DEFAULT_LEDGER } from "../ledgers/ledger-name.js";
import { conditionOfReadModel } from "../read-model/condition.js";
import type { Generations } from "../read-model/generations.js";
import type { ReadStore } from "../read-model/read-store.js";
import type { BuildLog } from "../rebuild/build-log.js";
import type { DistributedLock } from "../runtime/distributed-lock.js";
import type { Dependency } from "../runtime/health.js";
import { waitAtMost } from "../runtime/pause.js";
import { describeUnavailable, unavailable, type Attempt, type Unavailable } from "../runtime/unavailable.js";
import { webhookProblems, webhookStatus } from "../webhooks/webhook-status.js";
import type { WebhookSummary } from "../webhooks/webhook-store.js";
import type { Backlog } from "./backlog.js";
import type { DeadLetterService } from "./dead-letter-service.js";
import { failureProblem, type FailingWork } from "./status-failures.js";
import { vacuumProblem, type VacuumBlocker } from "./status-vacuum.js";
import { problemsIn, progressOf, type Readings, type SystemStatus } from "./status.js";

const PATIENCE_MS = 3_000;

export interface WriteSide extends Pick<Readings, "epoch" | "eventsWritten" | "outbox"> {
  /** Set when this process's settings are not those on record. */
  readonly mismatch: string | undefined;
  /** The database shows signs of a restore or a failover, and has not been checked yet. */
  readonly restored: boolean;
}

interface Consumers {
  readonly backlog: Backlog;
  projectors(): Attempt<number>;
  /** What keeps any projector from reading, in a sentence. One that is stuck is in its group only now and then. */
  obstacle(): Attempt<string | undefined>;
}

export interface FailureReports {
  own(): FailingWork[];
  ofOthers(): Attempt<FailingWork[]>;
}

export interface StatusSources {
  readonly ledger: string;
  readonly dependencies: readonly Dependency[];
  readonly migrations: () => Attempt<NonNullable<Readings["migrations"]>>;
  readonly unbuiltIndexes: () => Attempt<string[]>;
  readonly webhooks: () => Attempt<WebhookSummary[]>;
  readonly writeSide: () => Attempt<WriteSide>;
  /** What keeps commands from being committed, each in a sentence with the next step. */
  readonly commitProblems: () => Attempt<string[]>;
  readonly vacuumBlockers: () => Attempt<VacuumBlocker[]>;
  readonly failureReports: FailureReports;
  /** Undefined where the relay calls the projector itself. */
  readonly consumers: Consumers | undefined;
  readonly generations: Generations;
  readonly store: ReadStore;
  readonly buildLog: BuildLog;
  readonly rebuildLock: DistributedLock;
  readonly deadLetters: DeadLetterService;
}

export class StatusService {
  #reading: Promise<SystemStatus> | undefined;

  constructor(private readonly sources: StatusSources) {}

  /** Never fails, and answers in seconds. Callers at the same moment share one reading. */
  read(): Promise<SystemStatus> {
    return (this.#reading ??= this.#read().finally(() => (this.#reading = undefined)));
  }

  async #read(): Promise<SystemStatus> {
    const { dependencies, consumers, generations, store, buildLog, failureReports } = this.sources;
    const failures: Unavailable[] = [];

    // A missing table throws, and is as good a reason as any for not knowing.
    const bounded = async <A>(asked: Attempt<A>): Attempt<A> => {
      const caught = asked.catch((error: unknown) => left(unavailable("The schema", error)));
      return (
        (await waitAtMost(PATIENCE_MS, caught)) ?? left(unavailable("It", `no answer in ${PATIENCE_MS} ms`))
      );
    };
    const known = async <A>(asked: Attempt<A>): Promise<A | null> => {
      const result = await bounded(asked);
      if (result.ok) return result.value;
      failures.push(result.error);
      return null;
    };

    const ofConsumers = consumers && known(consumers.obstacle());
    const ofIndexes = known(this.sources.unbuiltIndexes());
    const ofWebhooks = known(this.sources.webhooks());
    const ofCommits = known(this.sources.commitProblems());
    const ofVacuum = known(this.sources.vacuumBlockers());
    const ofOthers = known(failureReports.ofOthers());
    const ofStores = Promise.all(
      dependencies.flatMap(({ problems }) => (problems ? [known(problems())] : [])),
    );
    const [stores, migrations, writeSide, consumerLag, projectors, readModel, build, running, deadLetters] =
      await Promise.all([
        Promise.all(
          dependencies.map(async ({ name, ping }): Promise<Readings["stores"][number]> => {
            const pong = await bounded(ping());
            if (pong.ok) return { name, up: true };
            return {
              name,
              up: false,
              cause: pong.error.cause,
              ...(pong.error.isRefusal && { refuses: true }),
            };
          }),
        ),
        known(this.sources.migrations()),
        known(this.sources.writeSide()),
        consumers ? known(consumers.backlog.size()) : 0,
        consumers && known(consumers.projectors()),
        known(conditionOfReadModel(generations, store)),
        known(buildLog.unfinished()),
        known(this.sources.rebuildLock.isHeld()),
        known(this.sources.deadLetters.count()),
      ]);
    const storeProblems = (await ofStores).flatMap((problems) => problems ?? []);
    const obstacle = await ofConsumers;
    const [unbuiltIndexes, webhooks] = await Promise.all([ofIndexes, ofWebhooks]);
    const [probed, vacuumBlockers, failingElsewhere] = await Promise.all([ofCommits, ofVacuum, ofOthers]);
    // A trial write fails on a schema that is not up to date, which is a problem of its own.
    const commitProblems = migrations && migrations.applied < migrations.latest ? null : probed;

    const { ledger } = this.sources;
    const failingWork = [...failureReports.own(), ...(failingElsewhere ?? [])];
    const readings: Readings = {
      ledger,
      stores,
      migrations,
      unbuiltIndexes,
      canCommit: commitProblems && commitProblems.length === 0,
      epoch: writeSide?.epoch ?? null,
      eventsWritten: writeSide?.eventsWritten ?? null,
      outbox: writeSide?.outbox ?? null,
      consumerLag,
      readModel: {
        store: store.kind,
        ...(readModel ?? { generation: null, condition: "unknown", needsUpgrade: false }),
      },
      rebuild: build ? { ...progressOf(build), running: running !== false } : null,
      deadLetters,
      webhooks: webhooks?.map(webhookStatus) ?? null,
      failingWork: failingWork.filter((work) => (work.ledger ?? DEFAULT_LEDGER) === ledger),
      vacuumBlockers,
    };
    const problems = (commitProblems ?? []).concat(
      problemsIn(readings),
      webhooks?.flatMap(webhookProblems) ?? [],
      storeProblems,
      writeSide?.mismatch ?? [],
    );
    if (obstacle && consumerLag !== 0) problems.push(`The projector cannot read from Kafka. ${obstacle}`);
    else if (consumerLag && projectors === 0)
      problems.push("Events wait in Kafka, and no projector is running.");
    if (writeSide?.restored)
      problems.push(
        "The database has been restored or has failed over, and has not yet been checked for lost commits. The service does that by itself, once Kafka is up.",
      );
    problems.push(...readings.failingWork.map(failureProblem), ...(vacuumBlockers ?? []).map(vacuumProblem));
    // A store may answer a ping from anyone, and refuse all else.
    const refusal = failures.find(({ isRefusal }) => isRefusal);
    if (refusal && !stores.some(({ refuses }) => refuses)) problems.push(describeUnavailable(refusal));
    if (problems.length === 0 && failures[0])
      problems.push(`Not everything could be read: ${failures[0].cause}`);
    return { ok: problems.length === 0, problems, ...readings };
  }
}
