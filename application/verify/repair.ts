import { bind, eitherAsync } from "../../domain/either.js";
import type { AccountView } from "../read-model/account-view.js";
import type { GenerationIncomplete, ReadStore, WriteRejected } from "../read-model/read-store.js";
import type { WriteModel } from "../read-model/write-model.js";
import type { Attempt } from "../runtime/unavailable.js";

const MAX_ATTEMPTS = 50;

/**
 * Makes one document what the write model says, whatever its version claims. It is swapped only if
 * the projector has not touched it meanwhile, so an erasure is never undone. Resolves to false if
 * the projector always got there first.
 */
export const repairDocument = (
  { store, writeModel }: { readonly store: ReadStore; readonly writeModel: WriteModel },
  generation: number,
  id: string,
): Attempt<boolean, GenerationIncomplete | WriteRejected> =>
  eitherAsync(async function* () {
    const truth = (): Attempt<AccountView[]> => writeModel.findByIds([id]);
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const [copy] = yield* bind(await store.get(generation, [id]));
      const [view] = yield* bind(await truth());
      if (copy && view && !(yield* bind(await store.replace(generation, view, copy.version)))) continue;
      // Also after a swap: while a document is ahead, the projector ignores the events that arrive.
      yield* bind(await store.put(generation, yield* bind(await truth())));
      return true;
    }
    return false;
  });
