import type { Status } from "../../domain/values/status.js";
import type { Attempt } from "../runtime/unavailable.js";
import type { AccountView, ListQuery } from "./account-view.js";

export type AccountVersion = Pick<AccountView, "id" | "version">;

/** Reads the source of truth, without locks. */
export interface WriteModel {
  findById(id: string): Attempt<AccountView | undefined>;
  /** Those of the accounts that exist. */
  findByIds(ids: readonly string[]): Attempt<AccountView[]>;
  /** The same for text that need not be an id at all. */
  existing(ids: readonly string[]): Attempt<Set<string>>;
  findByExternalId(externalId: string): Attempt<AccountView | undefined>;
  findByEmail(email: string): Attempt<AccountView | undefined>;
  ownerOfEmail(email: string): Attempt<string | undefined>;
  list(query: ListQuery): Attempt<AccountView[]>;
  count(status: Status | undefined): Attempt<number>;
  /** The next accounts in id order. */
  scan(afterId: string | null, limit: number): Attempt<AccountView[]>;
  scanVersions(afterId: string | null, limit: number): Attempt<AccountVersion[]>;
}
