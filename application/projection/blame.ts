import { left, map, right } from "../../domain/either.js";
import type { WriteRejected } from "../read-model/read-store.js";
import { describeError, type Attempt } from "../runtime/unavailable.js";
import type { MessageFailure } from "./event-handler.js";
import { newerThan, partOf, type Share } from "./shares.js";

/** The read model, as the search for a fault needs it. */
export interface Target {
  project(shares: readonly Share[]): Attempt<undefined, WriteRejected>;
  /** The version of the account that every generation has reached. It may throw for a damaged document. */
  versionOf(id: string): Attempt<number>;
}

export const rejection = (cause: unknown): WriteRejected => ({
  kind: "WriteRejected",
  reason: describeError(cause),
});

/**
 * Projects all that can be, and resolves to the rest. A batch that fails is halved until the accounts
 * at fault stand alone, and then their events, so that no healthy one is blamed for its company.
 */
export async function projectOrBlame(shares: readonly Share[], target: Target): Attempt<MessageFailure[]> {
  const result = await target.project(shares).catch((error: unknown) => left(rejection(error)));
  if (result.ok) return right([]);
  if (result.error.kind === "Unavailable") return left(result.error);

  const [alone] = shares;
  if (alone && shares.length === 1) return blameWithin(alone, result.error.reason, target);
  if (shares.length === 0) return right([]);

  const middle = shares.length >> 1;
  const first = await projectOrBlame(shares.slice(0, middle), target);
  if (!first.ok) return first;
  return map(await projectOrBlame(shares.slice(middle), target), (second) => [...first.value, ...second]);
}

async function blameWithin(share: Share, reason: string, target: Target): Attempt<MessageFailure[]> {
  const missing = await stillMissing(share, target);
  if (!missing.ok) return missing;
  if (missing.value.events.length === 0) return right([]);
  if (missing.value.events.length < share.events.length) return projectOrBlame([missing.value], target);
  if (share.events.length === 1) return right(blame(share, reason));

  const middle = share.events.length >> 1;
  const [earlier, later] = [partOf(share, 0, middle), partOf(share, middle)];
  const first = await projectOrBlame([earlier], target);
  if (!first.ok) return first;
  if (first.value.length === 0) return projectOrBlame([later], target);
  // Events after one that fails rest on it. Trying each would cost a busy account two writes an event.
  return map(await stillMissing(later, target), (rest) => [...first.value, ...blame(rest, reason)]);
}

/** A duplicate can fail too, if it has the account copied as it is today. Yet nothing of it is missing. */
async function stillMissing(share: Share, target: Target): Attempt<Share> {
  const reached = await target.versionOf(share.id).catch(() => right(0));
  return map(reached, (version) => newerThan(share, version));
}

const blame = ({ indexes }: Share, reason: string): MessageFailure[] =>
  indexes.map((index) => ({ index, kind: "rejected", reason }));
