import { bind, eitherAsync, right } from "../../domain/either.js";
import type { GenerationList, Generations } from "../read-model/generations.js";
import type { AccountPatch, ReadStore, WriteRejected } from "../read-model/read-store.js";
import type { WriteModel } from "../read-model/write-model.js";
import type { Attempt, Unavailable } from "../runtime/unavailable.js";
import { projectIsolatingPoison, rejection } from "./isolate-poison-events.js";
import type { EventHandler, EventMessage, MessageFailure } from "./event-handler.js";
import { fold, type Delta } from "./fold.js";
import { byAccount, type AccountEvents } from "./account-events.js";

/** Brings every generation of the read model up to the events it is given. */
export class ProjectionService implements EventHandler {
  constructor(
    private readonly store: ReadStore,
    private readonly generations: Generations,
    private readonly writeModel: WriteModel,
    /** The epoch, once it is known whether the present server has lost commits. */
    private readonly checkedEpoch: () => Attempt<number>,
    private readonly onProjected: (timesMs: number[]) => void,
  ) {}

  async handle(messages: readonly EventMessage[]): Attempt<MessageFailure[]> {
    const { accounts, undecodable } = byAccount(messages);
    // Asked for every chunk, never cached. These events were committed before this moment, so a
    // generation that is not listed yet will find their effects when it copies the write model.
    const generations = await this.generations.list();
    if (!generations.ok) return generations;

    const rejected = await projectIsolatingPoison(accounts, {
      project: (some) => eitherAsync(() => this.#project(some, generations.value)),
      versionOf: (id) => this.#versionOf(id, generations.value),
    });
    if (!rejected.ok) return rejected;
    this.onProjected(accounts.flatMap(({ events }) => events.map(({ timeMs }) => timeMs)));
    return right([...undecodable, ...rejected.value].sort((a, b) => a.index - b.index));
  }

  async #versionOf(id: string, { all }: GenerationList): Attempt<number> {
    let lowest: number | undefined;
    for (const { number } of all) {
      const stored = await this.store.versions(number, [id]);
      if (!stored.ok) return stored;
      lowest = Math.min(lowest ?? Infinity, stored.value.get(id) ?? 0);
    }
    // A stored version that is not a number means that the document is damaged, so it counts as none.
    return right(lowest || 0);
  }

  async *#project(
    accounts: readonly AccountEvents[],
    generations: GenerationList,
  ): AsyncGenerator<WriteRejected | Unavailable, undefined, undefined> {
    const { store, writeModel, checkedEpoch } = this;
    const patches: AccountPatch[] = [];
    const unfoldable: string[] = [];
    for (const { id, events } of accounts) {
      const patch = events.every((event) => isTrusted(event, generations)) ? fold(id, events) : undefined;
      if (patch) patches.push(patch);
      else unfoldable.push(id);
    }

    // Newest first, so that switching to a new generation never takes a read back in time.
    for (const [index, { number }] of generations.all.entries()) {
      const behind = [...unfoldable, ...(yield* bind(await store.patch(number, patches)))];
      if (behind.length === 0) continue;
      const views = yield* bind(await writeModel.findByIds(behind));
      // The newer generations too, since these copies may be ahead of the events that they were given.
      for (const generation of generations.all.slice(0, index + 1))
        yield* bind(await store.put(generation.number, views));
      if (views.length === behind.length) continue;
      const unknown = new Set(behind);
      for (const { id } of views) unknown.delete(id);
      const orphans = accounts.filter(({ id }) => unknown.has(id));
      // A failover may have lost the account, and the epoch that says so may be yet to begin.
      if (!wereUndone(orphans, generations.epoch) && !wereUndone(orphans, yield* bind(await checkedEpoch())))
        yield rejection("the write model has no such account");
    }
    return undefined;
  }
}

/**
 * After a restore, events from the lost past carry versions that will be used again. They have an
 * older epoch or, if nobody declared the restore, are older than the generation that mends it.
 */
const isTrusted = (event: Delta, { epoch, all }: GenerationList): boolean =>
  event.epoch === epoch && event.timeMs >= (all[0]?.begunAt ?? 0);

const wereUndone = (accounts: readonly AccountEvents[], epoch: number): boolean =>
  accounts.every(({ events }) => events.every((event) => (event.epoch ?? epoch) < epoch));
