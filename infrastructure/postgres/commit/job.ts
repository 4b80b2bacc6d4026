import type { Needs, UnitOfWork } from "../../../application/commands/account-repository.js";
import type { Unavailable } from "../../../application/runtime/unavailable.js";
import { left, map, type Either } from "../../../domain/either.js";
import type { Workspace } from "./workspace.js";

/** A unit of work and the caller who waits for it, with their types out of the way. */
export interface Job {
  readonly needs: Needs;
  readonly sequence: object | undefined;
  /** Rises in arrival order. */
  readonly ticket: number;
  readonly queuedAtMs: number;
  /** When it first found an account locked elsewhere. */
  blockedAtMs?: number;
  catchUp(workspace: Workspace): void;
  /** Decides, and returns what tells the caller. Even a refusal waits for the commit it rests on. */
  decide(workspace: Workspace): () => void;
  refuse(reason: Unavailable): void;
  fail(bug: unknown): void;
}

let nextTicket = 0;

export const toJob = <E, A>(
  work: UnitOfWork<E, A>,
  resolve: (result: Either<E | Unavailable, A>) => void,
  reject: (bug: unknown) => void,
): Job => ({
  needs: work.needs,
  sequence: work.sequence,
  ticket: nextTicket++,
  queuedAtMs: performance.now(),
  catchUp: (workspace) => {
    const changes = work.catchUp(workspace);
    // Time did this, not the caller.
    if (changes.length > 0) workspace.apply({ changes }, { ...work.origin, actor: null });
  },
  decide: (workspace) => {
    const result = map(work.decide(workspace), ({ result, writes }) => {
      workspace.apply(writes, work.origin);
      return result;
    });
    return () => resolve(result);
  },
  refuse: (reason) => resolve(left(reason)),
  fail: reject,
});
