import { v7 } from "uuid";
import type { NewAccountId } from "../../application/runtime/new-account-id.js";
import { AccountId } from "../../domain/values/account-id.js";

/** Ids that rise with time keep index inserts local, and list one millisecond's accounts in order. */
export const newAccountId: NewAccountId = () => {
  const id = AccountId.parse(v7());
  if (id.ok) return id.value;
  throw new Error(`A new id ${id.error.message}`);
};
