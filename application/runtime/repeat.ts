import type { Either } from "../../domain/either.js";
import type { Logger } from "./logger.js";
import { pause } from "./pause.js";
import type { Unavailable } from "./unavailable.js";
import type { Worker } from "./worker.js";

const FIRST_BACKOFF_MS = 100;
const LONGEST_BACKOFF_MS = 2_000;

/** One round of background work. It resolves to the milliseconds to rest before the next. */
export type Round = (stopping: AbortSignal) => Promise<Either<Unavailable, number>>;

/** Runs `round` until stopped, whatever goes wrong. An outage is logged when it begins and ends. */
export function repeat(job: string, logger: Logger, round: Round): Worker {
  const stopping = new AbortController();
  let failures = 0;

  const backOff = (): number => Math.min(FIRST_BACKOFF_MS * 2 ** failures++, LONGEST_BACKOFF_MS);

  async function runOnce(): Promise<number> {
    try {
      const result = await round(stopping.signal);
      if (result.ok) {
        if (failures > 0) logger.info({ job }, "background work resumed");
        failures = 0;
        return result.value;
      }
      const { dependency, cause } = result.error;
      if (failures === 0) logger.warn({ job, dependency, cause }, "background work waits for a dependency");
    } catch (err) {
      logger.error({ job, err }, "background work failed and will be tried again");
    }
    return backOff();
  }

  const finished = (async () => {
    while (!stopping.signal.aborted) {
      const restMs = await runOnce();
      if (restMs > 0) await pause(restMs, stopping.signal);
    }
  })();

  return {
    stop: () => {
      stopping.abort();
      return finished;
    },
  };
}
