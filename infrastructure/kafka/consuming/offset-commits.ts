import type { EachBatchPayload } from "kafkajs";
import type { Logger } from "../../../application/runtime/logger.js";
import { describeError } from "../../../application/runtime/unavailable.js";

const COMMIT_EVERY_MS = 500;
const MOST_FAILURES = 3;

export interface Commits {
  /** Notes that offsets were resolved, to be committed shortly. */
  schedule(source: EachBatchPayload): void;
  /** Commits them now. It never rejects: a commit that fails is tried again. */
  flush(): Promise<void>;
  /** Notes that the coordinator has accepted a heartbeat. */
  heartbeatAccepted(): void;
}

/**
 * kafkajs would commit after every partition's batch, and make the next fetch wait for it.
 * Commits that keep failing end the member through `ending`, so that it joins afresh.
 */
export function throttledCommits(groupId: string, ending: AbortController, logger: Logger): Commits {
  let latest: EachBatchPayload | undefined;
  let timer: NodeJS.Timeout | undefined;
  let failures = 0;
  let heartbeatWasAccepted = false;

  function flushSoon(): void {
    timer ??= setTimeout(() => void flush(), COMMIT_EVERY_MS).unref();
  }

  async function flush(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    try {
      // These cover every partition that the member holds now, not only that of the batch.
      await latest?.commitOffsetsIfNecessary(latest.uncommittedOffsets());
      failures = 0;
    } catch (error) {
      const details = { groupId, cause: describeError(error) };
      // A rebalance or an outage refuses heartbeats too, and kafkajs deals with those.
      if (heartbeatWasAccepted) failures++;
      heartbeatWasAccepted = false;
      if (failures < MOST_FAILURES || ending.signal.aborted) {
        logger.debug(details, "offsets were not committed");
        if (!ending.signal.aborted) flushSoon();
      } else {
        logger.warn(details, "offset commits keep failing, so the consumer joins its group afresh");
        ending.abort(error);
      }
    }
  }

  return {
    flush,
    schedule(source) {
      latest = source;
      flushSoon();
    },
    heartbeatAccepted() {
      heartbeatWasAccepted = true;
    },
  };
}
