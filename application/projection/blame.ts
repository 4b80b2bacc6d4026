import { left, map, right } from "../../domain/either.js";
import type { WriteRejected } from "../read-model/read-store.js";
import { describeError, type Attempt } from "../runtime/unavailable.js";
import type { MessageFailure } from "./event-handler.js";
import { partOf, type Share } from "./shares.js";

type Project = (shares: readonly Share[]) => Attempt<undefined, WriteRejected>;

export const rejection = (cause: unknown): WriteRejected => ({
  kind: "WriteRejected",
  reason: describeError(cause),
});

/**
 * Projects all that can be, and resolves to the rest. A batch that fails is halved until the accounts
 * at fault stand alone, and then their events, so that no healthy one is blamed for its company.
 */
export async function projectOrBlame(shares: readonly Share[], project: Project): Attempt<MessageFailure[]> {
  const result = await project(shares).catch((error: unknown) => left(rejection(error)));
  if (result.ok) return right([]);
  if (result.error.kind === "Unavailable") return left(result.error);

  const [alone] = shares;
  if (alone && shares.length === 1) return halveEvents(alone, result.error.reason, project);
  if (shares.length === 0) return right([]);

  const middle = shares.length >> 1;
  const first = await projectOrBlame(shares.slice(0, middle), project);
  if (!first.ok) return first;
  return map(await projectOrBlame(shares.slice(middle), project), (second) => [...first.value, ...second]);
}

/** Events after one that fails rest on it. Trying each would cost a busy account two writes an event. */
async function halveEvents(share: Share, reason: string, project: Project): Attempt<MessageFailure[]> {
  if (share.events.length === 1) return right(blame(share, reason));

  const middle = share.events.length >> 1;
  const [earlier, later] = [partOf(share, 0, middle), partOf(share, middle)];
  const first = await projectOrBlame([earlier], project);
  if (!first.ok) return first;
  return first.value.length === 0
    ? projectOrBlame([later], project)
    : right([...first.value, ...blame(later, reason)]);
}

const blame = ({ indexes }: Share, reason: string): MessageFailure[] =>
  indexes.map((index) => ({ index, kind: "rejected", reason }));
