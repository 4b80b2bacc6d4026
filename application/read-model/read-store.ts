import type { Either } from "../../domain/either.js";
import type { Status } from "../../domain/values/standing.js";
import type { Unavailable } from "../runtime/unavailable.js";
import type { AccountView, ListQuery } from "./account-view.js";

export type ReadStoreKind = "postgres" | "mongodb";

/** The store is up, but the generation is not there, or is not sealed and so cannot be trusted. */
export interface GenerationIncomplete {
  readonly kind: "GenerationIncomplete";
}

export const generationIncomplete: GenerationIncomplete = { kind: "GenerationIncomplete" };

/** The store is up and refused a document. The others in the call may or may not be written. */
export interface WriteRejected {
  readonly kind: "WriteRejected";
  readonly reason: string;
}

/** Consecutive events of one account, folded. The fields are absolute values, never differences. */
export interface AccountPatch {
  readonly id: string;
  /** The version before the first of the events. */
  readonly afterVersion: number;
  /** The version of the last of the events. */
  readonly version: number;
  readonly fields: Partial<Omit<AccountView, "id" | "version" | "createdAt" | "currency">>;
}

export type StoreResult<A, E = never> = Promise<Either<Unavailable | E, A>>;

/**
 * Holds numbered generations of the read model. Writes are durable when they resolve, name each
 * account at most once, and are safe to repeat and to race. A write to a generation that has been
 * dropped succeeds, but never makes it look `building` or `complete`.
 */
export interface ReadStore {
  readonly kind: ReadStoreKind;

  /** Starts an empty generation in the condition `building`, replacing any of that number. */
  create(generation: number): StoreResult<undefined>;
  /** Makes a generation `complete`, unless it was lost after `create`. */
  seal(generation: number): StoreResult<undefined, GenerationIncomplete>;
  condition(generation: number): StoreResult<"missing" | "building" | "complete">;
  drop(generation: number): StoreResult<undefined>;
  /** Every generation that takes up room, whatever its condition. */
  generations(): StoreResult<number[]>;

  /** Writes each view whose account is absent or stored at an older version. */
  put(generation: number, views: readonly AccountView[]): StoreResult<undefined, WriteRejected>;
  /**
   * Applies each patch whose account is stored at `afterVersion` or later but before `version`.
   * Resolves to the ids that are still absent or before `version`.
   */
  patch(generation: number, patches: readonly AccountPatch[]): StoreResult<string[], WriteRejected>;
  /** The stored version of each of these accounts that is present. */
  versions(generation: number, ids: readonly string[]): StoreResult<Map<string, number>>;

  /** Several accounts match while an email is changing hands. */
  findByEmail(generation: number, email: string): StoreResult<AccountView[], GenerationIncomplete>;
  list(generation: number, query: ListQuery): StoreResult<AccountView[], GenerationIncomplete>;
  count(generation: number, status: Status | undefined): StoreResult<number, GenerationIncomplete>;
}
