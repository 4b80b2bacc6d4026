import type { Hold } from "../../domain/account/hold.js";
import type { Transfer } from "../../domain/transfer/transfer.js";
import type { HoldState } from "../../domain/values/status.js";
import type { EntryId } from "../commands/account-repository.js";
import type { EventOf, PublishedEvent } from "../events/schemas.js";
import type { Attempt } from "../runtime/unavailable.js";

export type MovementEvent = EventOf<"ACCOUNT_BALANCE_DEPOSITED_V1" | "ACCOUNT_BALANCE_WITHDRAW_V1">;

/** Up to `limit` of an account's entries, oldest first, after this version of it. */
export interface Slice {
  readonly accountId: string;
  readonly afterVersion: number;
  readonly limit: number;
}

/** Fewer than the limit are found where the entries are large, though never none. */
export interface Found<Entry> {
  readonly entries: Entry[];
  readonly hasMore: boolean;
}

export interface BalanceAtVersion {
  readonly version: number;
  readonly amount: number;
}

/** What the write model remembers. No call takes longer for a longer history. */
export interface History {
  /** After the last event at or before this instant. Before the account was opened, both are 0. */
  balanceAt(accountId: string, epochMs: number): Attempt<BalanceAtVersion>;
  /** Stops early, though never before the first, where the events are large. */
  events(slice: Slice): Attempt<PublishedEvent[]>;
  movements(slice: Slice, lastVersion: number): Attempt<Found<MovementEvent>>;
  holds(slice: Slice, state: HoldState | undefined): Attempt<Found<Hold>>;
  hold(id: EntryId): Attempt<Hold | undefined>;
  transfer(transactionId: string): Attempt<Transfer | undefined>;
}
