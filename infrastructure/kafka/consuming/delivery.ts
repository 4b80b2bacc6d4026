import type { EventHandler } from "../../../application/projection/event-handler.js";
import type { Logger } from "../../../application/runtime/logger.js";
import { pause } from "../../../application/runtime/pause.js";
import type { Attempt } from "../../../application/runtime/unavailable.js";
import { routeFailures } from "../failed-messages/failed-message.js";
import type { Forward } from "../failed-messages/forwarder.js";
import type { Names } from "../topics/names.js";
import { toIncoming, type Received } from "./received.js";

const FIRST_BACKOFF_MS = 100;
const LONGEST_BACKOFF_MS = 2_000;

/** True once every message is handled or moved to another topic; false if `giveUp` came first. */
export type Deliver = (chunk: readonly Received[], giveUp: AbortSignal) => Promise<boolean>;

export function delivery(handler: EventHandler, forward: Forward, names: Names, logger: Logger): Deliver {
  /** Neither an outage nor a bug is the fault of a message, so both are waited out. */
  async function retryUntilDone<A>(
    step: () => Attempt<A>,
    giveUp: AbortSignal,
  ): Promise<{ value: A } | undefined> {
    for (let failures = 0; !giveUp.aborted; failures++) {
      try {
        const result = await step();
        if (result.ok) {
          if (failures > 0) logger.info({ failures }, "consumption resumed");
          return result;
        }
        const { dependency, cause } = result.error;
        if (failures === 0) logger.warn({ dependency, cause }, "consumption waits for a dependency");
      } catch (err) {
        logger.error({ err }, "handling a chunk failed and will be tried again");
      }
      await pause(Math.min(FIRST_BACKOFF_MS * 2 ** failures, LONGEST_BACKOFF_MS), giveUp);
    }
    return undefined;
  }

  return async (chunk, giveUp) => {
    const messages = chunk.map(toIncoming);
    const failures = await retryUntilDone(() => handler.handle(messages), giveUp);
    if (failures === undefined) return false;

    for (const some of routeFailures(chunk, failures.value, names)) {
      if ((await retryUntilDone(() => forward(some), giveUp)) === undefined) return false;
    }
    return true;
  };
}
