import type { EachBatchPayload } from "kafkajs";
import type { Logger } from "../../application/runtime/logger.js";
import { describeError } from "../../application/runtime/unavailable.js";

const COMMIT_EVERY_MS = 500;

export interface Commits {
  /** Notes that offsets were resolved, to be committed shortly. */
  schedule(source: EachBatchPayload): void;
  /** Commits them now. It never rejects: the worst that a lost commit causes is a repeat. */
  flush(): Promise<void>;
}

/** kafkajs would commit after every partition's batch, and make the next fetch wait for it. */
export function throttledCommits(logger: Logger): Commits {
  let latest: EachBatchPayload | undefined;
  let timer: NodeJS.Timeout | undefined;

  async function flush(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    try {
      // These cover every partition that the member holds now, not only that of the batch.
      await latest?.commitOffsetsIfNecessary(latest.uncommittedOffsets());
    } catch (error) {
      logger.debug({ cause: describeError(error) }, "offsets were not committed");
    }
  }

  return {
    flush,
    schedule(source) {
      latest = source;
      timer ??= setTimeout(() => void flush(), COMMIT_EVERY_MS).unref();
    },
  };
}
