import type { Attempt } from "../runtime/unavailable.js";

export interface Generation {
  readonly number: number;
  /** Events reach a generation in every state. Reads go to the one that is `active`. */
  readonly state: "building" | "active" | "retired";
}

/** The record, kept beside the write model, of this read store's generations. */
export interface Generations {
  /** Newest first. */
  list(): Attempt<Generation[]>;
}
