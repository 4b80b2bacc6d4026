import type { AccountId } from "../../domain/values/account-id.js";

/** Removes an erased account's personal data from its past events, which takes longer the more it has. */
export interface Erasures {
  /** Works on this account for a short while. What is then left stays hidden, and is removed in the background. */
  finish(accountId: AccountId): Promise<void>;
}
