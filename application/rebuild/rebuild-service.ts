import { bind, eitherAsync, left, map, right } from "../../domain/either.js";
import { ACTIVE_GENERATION_MAX_AGE_MS } from "../read-model/active-generation.js";
import type { Generations } from "../read-model/generations.js";
import {
  idsStillBehind,
  type GenerationIncomplete,
  type ReadStore,
  type WriteRejected,
} from "../read-model/read-store.js";
import type { WriteModel } from "../read-model/write-model.js";
import type { Attempt } from "../runtime/unavailable.js";
import type { Build, BuildLog, RebuildCancelled, RebuildRunning } from "./build-log.js";

const PAGE_SIZE = 1_000;
const RETIREMENT_MS = 2 * ACTIVE_GENERATION_MAX_AGE_MS;

/** The process was told to stop. The build is saved and can be resumed. */
export interface RebuildInterrupted {
  readonly kind: "RebuildInterrupted";
}

export type RebuildError =
  RebuildRunning | RebuildCancelled | RebuildInterrupted | WriteRejected | GenerationIncomplete;

/** Deals with the page after `build.afterId`, and resolves to its accounts' ids. */
type Step = (build: Build) => Attempt<string[], WriteRejected>;

/** Fills a new generation from the write model while the old one serves, then switches to it. */
export class RebuildService {
  constructor(
    private readonly store: ReadStore,
    private readonly generations: Generations,
    private readonly log: BuildLog,
    private readonly writeModel: WriteModel,
  ) {}

  /** Builds a read model if there is no complete one. Resolves to the build, if one was needed. */
  async ensureBuilt(stopping: AbortSignal): Attempt<Build | undefined, RebuildError> {
    const unlessBuilt = async (
      work: () => Attempt<Build | undefined, RebuildError>,
    ): ReturnType<typeof work> => {
      const built = await this.#isBuilt();
      if (!built.ok) return built;
      return built.value ? right(undefined) : work();
    };
    // Asked again under the claim: its last holder may just have finished.
    return unlessBuilt(() => this.log.exclusively(() => unlessBuilt(() => this.#build(stopping))));
  }

  /** Drops what no reader can still be using, and whatever a late write brought back. */
  removeOldGenerations(): Attempt<undefined> {
    const { store, generations, log } = this;
    return eitherAsync(async function* () {
      yield* bind(await log.forgetRetired(RETIREMENT_MS));
      // The store is asked first. A generation is recorded before it is created, so one that is
      // in the store and then not on record is not a new one.
      const stored = yield* bind(await store.generations());
      const recorded = new Set((yield* bind(await generations.list())).map(({ number }) => number));
      for (const number of stored) if (!recorded.has(number)) yield* bind(await store.drop(number));
      return undefined;
    });
  }

  async #isBuilt(): Attempt<boolean> {
    const all = await this.generations.list();
    if (!all.ok) return all;
    const active = all.value.find(({ state }) => state === "active");
    if (active === undefined) return right(false);
    return map(await this.store.condition(active.number), (condition) => condition === "complete");
  }

  #build(stopping: AbortSignal): Attempt<Build, RebuildError> {
    return eitherAsync(
      async function* (this: RebuildService) {
        let build = yield* bind(await this.#resumeOrBegin());
        if (build.phase === "copying") {
          build = yield* bind(await this.#walk(build, this.#copy, stopping));
          build = { ...build, phase: "checking", afterId: null, done: 0 };
        }
        build = yield* bind(await this.#walk(build, this.#check, stopping));
        yield* bind(await this.store.seal(build.generation));
        yield* bind(await this.log.activate(build.generation));
        return build;
      }.bind(this),
    );
  }

  #resumeOrBegin(): Attempt<Build> {
    const { store, log, writeModel } = this;
    return eitherAsync(async function* () {
      const unfinished = yield* bind(await log.unfinished());
      if (
        unfinished?.afterId != null &&
        (yield* bind(await store.condition(unfinished.generation))) !== "missing"
      ) {
        return unfinished;
      }
      const build = yield* bind(await log.begin(yield* bind(await writeModel.count(undefined))));
      yield* bind(await store.create(build.generation));
      return build;
    });
  }

  async #walk(from: Build, step: Step, stopping: AbortSignal): Attempt<Build, RebuildError> {
    for (let build = from; !stopping.aborted;) {
      const ids = await step(build);
      if (!ids.ok) return ids;
      const last = ids.value.at(-1);
      if (last === undefined) return right(build);

      build = { ...build, afterId: last, done: build.done + ids.value.length };
      const saved = await this.log.save(build);
      if (!saved.ok) return saved;
      if (ids.value.length < PAGE_SIZE) return right(build);
    }
    return left({ kind: "RebuildInterrupted" });
  }

  readonly #copy: Step = async ({ generation, afterId }) => {
    const views = await this.writeModel.scan(afterId, PAGE_SIZE);
    if (!views.ok) return views;
    return map(await this.store.put(generation, views.value), () => views.value.map(({ id }) => id));
  };

  /** Sees that every account arrived, and catches up those whose events are still on their way. */
  readonly #check: Step = ({ generation, afterId }) => {
    const { store, writeModel } = this;
    return eitherAsync(async function* () {
      const expected = yield* bind(await writeModel.scanVersions(afterId, PAGE_SIZE));
      const behind = yield* bind(await idsStillBehind(store, generation, expected));
      if (behind.length > 0)
        yield* bind(await store.put(generation, yield* bind(await writeModel.findByIds(behind))));
      return expected.map(({ id }) => id);
    });
  };
}
