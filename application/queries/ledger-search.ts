import type { Transfer } from "../../domain/transfer/transfer.js";
import type { Attempt } from "../runtime/unavailable.js";
import type { RecordedMovement } from "./history.js";
import type { Period, PageQuery, Found } from "./paging.js";

export interface TransferFilter extends Period {
  /** Only the reversals of this transfer. */
  readonly reverses?: string | undefined;
}

export interface TransferPosition {
  readonly createdAt: number;
  readonly transactionId: string;
}

/** It needs at least one of the two. */
export interface MovementFilter {
  readonly transactionId?: string | undefined;
  readonly metadata?: Readonly<Record<string, string>> | undefined;
}

export interface MovementPosition {
  readonly occurredAt: number;
  readonly accountId: string;
  readonly version: number;
}

/** Finds transfers and movements across accounts, in the write model. */
export interface LedgerSearch {
  transfers(filter: TransferFilter, page: PageQuery<TransferPosition>): Attempt<Found<Transfer>>;
  movements(filter: MovementFilter, page: PageQuery<MovementPosition>): Attempt<Found<RecordedMovement>>;
}
