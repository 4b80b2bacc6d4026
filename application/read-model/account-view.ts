import type { AccountState } from "../../domain/account/state.js";
import type { Plain } from "../../domain/values/brand.js";
import type { Status } from "../../domain/values/status.js";

/** An account as plain facts, from either model. Times are milliseconds since 1970. */
export type AccountView = Plain<AccountState>;

/** A place in the list of accounts, which is ordered by these two fields. */
export type ListPosition = Pick<AccountView, "createdAt" | "id">;

export interface ListQuery {
  readonly status: Status | undefined;
  readonly after: ListPosition | undefined;
  readonly skip: number;
  readonly limit: number;
}
