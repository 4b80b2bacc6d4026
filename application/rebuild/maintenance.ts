import { left, map } from "../../domain/either.js";
import type { Logger } from "../runtime/logger.js";
import { repeat } from "../runtime/repeat.js";
import type { Worker } from "../runtime/worker.js";
import type { RebuildService } from "./rebuild-service.js";

const INTERVAL_MS = 2_000;

/** Builds the read model whenever it is missing or outdated, at start or later, and clears old generations away. */
export const maintainReadModel = (rebuilds: RebuildService, logger: Logger): Worker =>
  repeat("read-model maintenance", logger, async (stopping) => {
    const built = await rebuilds.ensureBuilt(stopping);
    if (built.ok) {
      const build = built.value;
      if (build) logger.info({ generation: build.generation, accounts: build.done }, "built the read model");
    } else if (built.error.kind === "Unavailable") {
      return left(built.error);
    } else if (built.error.kind === "WriteRejected") {
      logger.error(
        { reason: built.error.reason },
        "the read store refused an account, so the read model is not built",
      );
    }
    return map(await rebuilds.removeOldGenerations(), () => INTERVAL_MS);
  });
