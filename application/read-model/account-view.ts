import type { AccountState } from "../../domain/account/state.js";
import type { Plain } from "../../domain/values/brand.js";
import { defaultDecimals, ISO_DECIMALS } from "../../domain/values/currency.js";

/** An account as plain facts, from either model. Times are milliseconds since 1970. */
export type AccountView = Plain<AccountState>;

const defaultsFor = (
  currency: string,
): Pick<AccountView, "kind" | "decimals" | "name" | "externalId" | "ownerId"> => ({
  kind: "STANDARD",
  decimals: defaultDecimals(currency),
  name: null,
  externalId: null,
  ownerId: null,
});

type Defaults = ReturnType<typeof defaultsFor>;

/** A view as it is stored. Release 1 knew none of the fields that have defaults. */
export type StoredView = Omit<AccountView, keyof Defaults> & Partial<Defaults>;

export const withDefaults = (stored: StoredView): AccountView =>
  Object.assign(defaultsFor(stored.currency), stored);

/** Leaves the defaults out, so that release 1 can still verify the accounts that use nothing new. */
export function withoutDefaults(view: AccountView): StoredView {
  const { kind, decimals, name, externalId, ownerId, ...asInRelease1 } = view;
  const isPlain =
    kind === "STANDARD" &&
    decimals === ISO_DECIMALS.get(view.currency) &&
    (name ?? externalId ?? ownerId) === null;
  return isPlain ? asInRelease1 : view;
}
