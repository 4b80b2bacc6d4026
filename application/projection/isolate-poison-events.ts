import { left, map, right } from "../../domain/either.js";
import type { WriteRejected } from "../read-model/read-store.js";
import { describeError, type Attempt } from "../runtime/unavailable.js";
import type { MessageFailure } from "./event-handler.js";
import { newerThan, partOf, type AccountEvents } from "./account-events.js";

/** The read model, as the search for a fault needs it. */
export interface Target {
  project(accounts: readonly AccountEvents[]): Attempt<undefined, WriteRejected>;
  /** The version of the account that every generation has reached. It may throw for a damaged document. */
  versionOf(id: string): Attempt<number>;
}

export const rejection = (cause: unknown): WriteRejected => ({
  kind: "WriteRejected",
  reason: describeError(cause),
});

/**
 * Projects all that can be, and resolves to the rest. A chunk that fails is halved until the accounts
 * at fault stand alone, and then their events, so that no healthy event fails along with a poison one.
 */
export async function projectIsolatingPoison(
  accounts: readonly AccountEvents[],
  target: Target,
): Attempt<MessageFailure[]> {
  const result = await target.project(accounts).catch((error: unknown) => left(rejection(error)));
  if (result.ok) return right([]);
  if (result.error.kind === "Unavailable") return left(result.error);

  const [alone] = accounts;
  if (alone && accounts.length === 1) return isolateWithinAccount(alone, result.error.reason, target);
  if (accounts.length === 0) return right([]);

  const middle = accounts.length >> 1;
  const first = await projectIsolatingPoison(accounts.slice(0, middle), target);
  if (!first.ok) return first;
  return map(await projectIsolatingPoison(accounts.slice(middle), target), (second) => [
    ...first.value,
    ...second,
  ]);
}

async function isolateWithinAccount(
  account: AccountEvents,
  reason: string,
  target: Target,
): Attempt<MessageFailure[]> {
  const missing = await stillMissing(account, target);
  if (!missing.ok) return missing;
  if (missing.value.events.length === 0) return right([]);
  if (missing.value.events.length < account.events.length)
    return projectIsolatingPoison([missing.value], target);
  if (account.events.length === 1) return right(failuresOf(account, reason));

  const middle = account.events.length >> 1;
  const [earlier, later] = [partOf(account, 0, middle), partOf(account, middle)];
  const first = await projectIsolatingPoison([earlier], target);
  if (!first.ok) return first;
  if (first.value.length === 0) return projectIsolatingPoison([later], target);
  // Events after one that fails rest on it. Trying each would cost a busy account two writes an event.
  return map(await stillMissing(later, target), (rest) => [...first.value, ...failuresOf(rest, reason)]);
}

/** A duplicate can fail too, if it has the account copied as it is today. Yet nothing of it is missing. */
async function stillMissing(account: AccountEvents, target: Target): Attempt<AccountEvents> {
  const reached = await target.versionOf(account.id).catch(() => right(0));
  return map(reached, (version) => newerThan(account, version));
}

const failuresOf = ({ indexes }: AccountEvents, reason: string): MessageFailure[] =>
  indexes.map((index) => ({ index, kind: "rejected", reason }));
