import type { Logger } from "../application/runtime/logger.js";
import type { Worker } from "../application/runtime/worker.js";

/** What has been acquired, to be released in reverse order. */
export class Resources {
  readonly #releases: (() => Promise<void>)[] = [];

  constructor(private readonly logger: Logger) {}

  add<T>(resource: T, release: (resource: T) => Promise<void>): T {
    this.#releases.push(() => release(resource));
    return resource;
  }

  addCloseable<T extends { close(): Promise<void> }>(resource: T): T {
    return this.add(resource, () => resource.close());
  }

  addWorker(worker: Worker): void {
    this.add(worker, () => worker.stop());
  }

  /** A place in the order, for resources that are acquired later. */
  nested(): Resources {
    return this.add(new Resources(this.logger), (nested) => nested.release());
  }

  /** One that fails does not keep the earlier ones from being released. */
  async release(): Promise<void> {
    for (const release of this.#releases.splice(0).reverse()) {
      await release().catch((err: unknown) => this.logger.error({ err }, "could not release a resource"));
    }
  }
}

/** Releases whatever `work` acquired, also when it fails half way. */
export async function withResources<A>(
  logger: Logger,
  work: (resources: Resources) => Promise<A>,
): Promise<A> {
  const resources = new Resources(logger);
  try {
    return await work(resources);
  } finally {
    await resources.release();
  }
}
