import type { ReadStoreKind } from "../read-model/read-store.js";
import type { Attempt } from "../runtime/unavailable.js";

/** Which server a transaction has reached. */
export interface ServerState {
  /** Changes with every restart, failover and restore. */
  readonly server: string;
  /** Whether some process has shown that this server lost nothing, or has begun an epoch on it. */
  readonly checked: boolean;
  readonly epoch: number;
}

export interface ServerDetails extends ServerState {
  /** `copy`: a promoted standby, a loaded dump or a recovery to a point in time. `none`: a first start. */
  readonly change: "none" | "restart" | "copy";
  /** Where this database's events are on record as going. */
  readonly transport: "direct" | "kafka";
  readonly readStore: ReadStoreKind;
}

/** The record of the epoch, kept beside the journal. A write does nothing if the server is no longer `seen`. */
export interface EpochStore {
  read(): Attempt<ServerDetails>;
  /** Counts no further than `limit`. */
  countUnpublished(limit: number): Attempt<number>;
  /** `distrustReadModel` has the read model rebuilt, which subscribers do not notice. */
  markChecked(seen: ServerState, distrustReadModel: boolean): Attempt<undefined>;
  /** Resolves to the new epoch, which is higher than `above`, unless another process has just begun one. */
  beginEpoch(seen: ServerState, above: number): Attempt<number | undefined>;
}
