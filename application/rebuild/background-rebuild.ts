import { left, right } from "../../domain/either.js";
import type { Logger } from "../runtime/logger.js";
import { unavailable, type Attempt } from "../runtime/unavailable.js";
import type { Worker } from "../runtime/worker.js";
import type { Build } from "./build-log.js";
import type { RebuildRunning, RebuildService } from "./rebuild-service.js";

/** Rebuilds that outlast the request that asked for them. Stopping leaves one saved, to be resumed. */
export class BackgroundRebuild implements Worker {
  readonly #stopping = new AbortController();
  #running: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly rebuilds: RebuildService,
    private readonly logger: Logger,
  ) {}

  /** Resolves as soon as the rebuild is under way. */
  start(rate: number | undefined): Attempt<Build, RebuildRunning> {
    return new Promise((resolve, reject) => {
      const onProgress = (build: Build): void => resolve(right(build));
      const run = this.rebuilds
        .rebuild({ rate, onProgress, patient: false, stopping: this.#stopping.signal })
        .then(
          (result) => {
            if (result.ok) {
              this.logger.info(
                { generation: result.value.generation, accounts: result.value.done },
                "rebuilt the read model",
              );
              return;
            }
            const { error } = result;
            if (error.kind !== "RebuildRunning") this.logger.warn({ ...error }, "a rebuild ended early");
            const told = error.kind === "RebuildRunning" || error.kind === "Unavailable";
            resolve(left(told ? error : unavailable("The rebuild", error.kind)));
          },
          (err: unknown) => {
            this.logger.error({ err }, "a rebuild failed");
            reject(new Error("The rebuild failed", { cause: err }));
          },
        );
      this.#running = Promise.all([this.#running, run]).then(() => undefined);
    });
  }

  cancel(): Attempt<boolean> {
    return this.rebuilds.cancel();
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.#running;
  }
}
