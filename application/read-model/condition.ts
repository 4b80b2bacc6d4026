import { map, right } from "../../domain/either.js";
import type { Attempt } from "../runtime/unavailable.js";
import { activeIn, type Generations, PROJECTION_VERSION } from "./generations.js";
import type { ReadStore } from "./read-store.js";

export type ReadModelCondition = (
  | { readonly condition: "missing"; readonly generation: null }
  /** `outdated`: complete, but filled before the write model was restored. */
  | { readonly condition: "complete" | "outdated"; readonly generation: number }
) & {
  /** An earlier release built it, so the write model answers what it cannot. */
  readonly needsUpgrade: boolean;
};

const MISSING = { condition: "missing", generation: null, needsUpgrade: false } as const;

export async function conditionOfReadModel(
  generations: Generations,
  store: ReadStore,
): Attempt<ReadModelCondition> {
  const list = await generations.list();
  if (!list.ok) return list;
  const active = activeIn(list.value);
  if (active === undefined) return right(MISSING);
  return map(await store.condition(active.number), (stored) =>
    stored === "complete"
      ? {
          condition: active.epoch === list.value.epoch ? "complete" : "outdated",
          generation: active.number,
          needsUpgrade: active.projection < PROJECTION_VERSION,
        }
      : MISSING,
  );
}
