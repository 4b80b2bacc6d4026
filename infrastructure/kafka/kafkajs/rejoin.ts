import { setTimeout as sleep } from "node:timers/promises";
import { describeError } from "../../../application/runtime/unavailable.js";
import { isCausedBy } from "../connection/errors.js";
import { wrapMethod } from "./replace-module.js";

/** A broker that has just become the coordinator refuses joins until it has loaded its groups. */
const PASSING = ["GROUP_LOAD_IN_PROGRESS", "GROUP_COORDINATOR_NOT_AVAILABLE"];
const BACKOFFS_MS = [100, 200, 400, 800];

class JoinFailed extends Error {
  /** This makes kafkajs end the consumer. */
  readonly retriable = false;
}

/**
 * After a join has failed halfway, kafkajs goes on fetching. Its heartbeats then reach the new coordinator,
 * which accepts them, and its commits the old one, for good. Here a join completes or ends the consumer.
 * The fetchers of several brokers, which may all want to rejoin at once, share one join.
 */
export function patchRejoin(): void {
  const joins = new Map<unknown, Promise<void>>();
  wrapMethod("consumer/consumerGroup.js", "joinAndSync", (join, _: undefined, group) => {
    const joining = joins.get(group) ?? complete(() => join(undefined)).finally(() => joins.delete(group));
    joins.set(group, joining);
    return joining;
  });
}

async function complete(join: () => unknown): Promise<void> {
  for (let tries = 0; ; tries++) {
    try {
      await join();
      return;
    } catch (cause) {
      const backoffMs = BACKOFFS_MS[tries];
      if (backoffMs === undefined || !PASSING.some((type) => isCausedBy(cause, type)))
        throw new JoinFailed(`the group could not be joined: ${describeError(cause)}`, { cause });
      await sleep(backoffMs);
    }
  }
}
