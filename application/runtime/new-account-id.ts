import type { AccountId } from "../../domain/values/account-id.js";

export type NewAccountId = () => AccountId;
