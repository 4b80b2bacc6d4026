import { bind, done, eitherAsync, flatMap, left, map } from "../../domain/either.js";
import { conditionOfReadModel, type ReadModelCondition } from "../read-model/condition.js";
import type { Generations } from "../read-model/generations.js";
import type { ReadStore } from "../read-model/read-store.js";
import { whenFree, type DistributedLock, type LockTaken } from "../runtime/distributed-lock.js";
import { unlessAborted } from "../runtime/pause.js";
import type { Attempt } from "../runtime/unavailable.js";
import type { Build, BuildLog } from "./build-log.js";
import type { BuildError, BuildOptions, GenerationBuilder } from "./generation-builder.js";
import { MissingWords } from "./missing-words.js";

/** How long a retired generation is kept for reads in flight. The write model answers one that takes longer. */
export const RETIREMENT_MS = 2_000;

export interface RebuildRunning {
  readonly kind: "RebuildRunning";
  readonly build: Build;
}

export interface RebuildOptions extends BuildOptions {
  /** Whether to wait for a build that the service began by itself, instead of being refused by it. */
  readonly patient: boolean;
}

const usableGeneration = (found: ReadModelCondition): number | undefined =>
  found.condition === "complete" && !found.needsUpgrade ? found.generation : undefined;

/** Decides when a generation is built and when one is dropped. */
export class RebuildService {
  readonly #missingWords: MissingWords;

  constructor(
    private readonly builder: GenerationBuilder,
    private readonly store: ReadStore,
    private readonly generations: Generations,
    private readonly log: BuildLog,
    private readonly lock: DistributedLock,
  ) {
    this.#missingWords = new MissingWords(store);
  }

  /** Builds a new generation, or resumes an unfinished one, while the old one serves. */
  rebuild(options: RebuildOptions): Attempt<Build, BuildError | RebuildRunning> {
    const onTaken = async (): Attempt<undefined, RebuildRunning> =>
      flatMap(await this.log.unfinished(), (build) => {
        // There is none on record in the moments when its owner is starting or finishing.
        if (build === undefined) return done;
        if (!(build.automatic && options.patient))
          return left<RebuildRunning>({ kind: "RebuildRunning", build });
        options.onProgress?.(build);
        return done;
      });
    return whenFree(this.lock, () => this.builder.build(false, options), onTaken, options.stopping);
  }

  /** Whether there is no read model, or it is outdated or from an earlier release. */
  async isBuildDue(): Attempt<boolean> {
    const found = await conditionOfReadModel(this.generations, this.store);
    return map(found, (condition) => usableGeneration(condition) === undefined);
  }

  /** Resolves to the build, if one was due. */
  ensureBuilt(stopping: AbortSignal): Attempt<Build | undefined, BuildError | LockTaken> {
    type Work = () => Attempt<Build | undefined, BuildError | LockTaken>;
    const ifNeeded = async (work: Work): ReturnType<Work> => {
      const found = await conditionOfReadModel(this.generations, this.store);
      if (!found.ok) return found;
      const generation = usableGeneration(found.value);
      if (generation === undefined) return work();
      const sharding = this.store.shard?.(generation);
      // Its index can take long to build, which the store goes on with alone.
      const sharded = (sharding && (await unlessAborted(stopping, sharding))) ?? done;
      return sharded.ok ? this.#missingWords.addIfDue(generation, stopping) : sharded;
    };
    // Asked again under the lock: its last holder may just have finished.
    return ifNeeded(() =>
      this.lock.exclusively(() => ifNeeded(() => this.builder.build(true, { stopping }))),
    );
  }

  /** Abandons the unfinished generation, wherever it is being built. Resolves to whether there was one. */
  cancel(): Attempt<boolean> {
    return this.log.cancel();
  }

  /** Drops what no reader can still be using, and whatever a late write brought back. */
  removeOldGenerations(): Attempt<undefined> {
    const { store, generations, log } = this;
    return eitherAsync(async function* () {
      yield* bind(await log.forgetRetired(RETIREMENT_MS));
      // The store is asked first. A generation is recorded before it is created, so one that is
      // in the store and then not on record is not a new one.
      const stored = yield* bind(await store.generations());
      const recorded = new Set((yield* bind(await generations.list())).all.map(({ number }) => number));
      for (const number of stored) if (!recorded.has(number)) yield* bind(await store.drop(number));
      return undefined;
    });
  }
}
