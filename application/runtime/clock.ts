import type { AccountId } from "../../domain/values/account-id.js";
import type { Instant } from "../../domain/values/instant.js";

export type Clock = () => Instant;

export type NewAccountId = () => AccountId;
