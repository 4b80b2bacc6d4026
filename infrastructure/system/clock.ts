import { v7 } from "uuid";
import type { Clock, NewAccountId } from "../../application/runtime/clock.js";
import type { Either } from "../../domain/either.js";
import { AccountId } from "../../domain/values/account-id.js";
import type { InvalidValue } from "../../domain/values/brand.js";
import { Instant } from "../../domain/values/instant.js";

function trusted<A>(what: string, parsed: Either<InvalidValue, A>): A {
  if (parsed.ok) return parsed.value;
  throw new Error(`${what} ${parsed.error.message}`);
}

export const systemClock: Clock = () => trusted("The system clock", Instant.parse(Date.now()));

/** Ids that rise with time keep index inserts local, and list one millisecond's accounts in order. */
export const newAccountId: NewAccountId = () => trusted("A new id", AccountId.parse(v7()));
