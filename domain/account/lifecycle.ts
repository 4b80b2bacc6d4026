import { done, left, type Either } from "../either.js";
import type { Lifecycle } from "../values/status.js";
import type { AccountClosed, AccountFrozen, AccountNotClosed, LifecycleError } from "./errors.js";
import type { AccountState } from "./state.js";

export const notClosed = ({ state }: AccountState): Either<AccountClosed, undefined> =>
  state === "CLOSED" ? left({ kind: "AccountClosed" }) : done;

export const notFrozen = ({ state }: AccountState): Either<AccountFrozen, undefined> =>
  state === "FROZEN" ? left({ kind: "AccountFrozen" }) : done;

/** A closed account's details can still be corrected. Once it is erased, nothing changes it again. */
export const notErased = ({ erased }: AccountState): Either<AccountClosed, undefined> =>
  erased ? left({ kind: "AccountClosed" }) : done;

export function canBecome(account: AccountState, next: Lifecycle): Either<LifecycleError, undefined> {
  if (next !== "CLOSED") return notClosed(account);
  const { amount, held } = account;
  return amount === 0 && held === 0 ? done : left({ kind: "AccountNotEmpty", amount, held });
}

export const canErase = ({ state }: AccountState): Either<AccountNotClosed, undefined> =>
  state === "CLOSED" ? done : left({ kind: "AccountNotClosed" });
