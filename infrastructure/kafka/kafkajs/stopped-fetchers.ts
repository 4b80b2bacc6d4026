import { wrapMethod } from "./replace-module.js";

interface Runner {
  readonly running: boolean;
  readonly fetchManager: { readonly stop: () => Promise<void> };
}

/**
 * When a broker comes or goes, kafkajs waits for its fetchers to end and then makes new ones, even if the consumer was
 * stopped meanwhile. Their fetches then return at once, in a loop of promises that lets no timer or socket run again.
 * Here the first such fetch stops them.
 */
export function patchStoppedFetchers(): void {
  wrapMethod("consumer/runner.js", "fetch", (fetch, nodeId: string, runner) => {
    // Not awaited, since it waits for this very fetch.
    if (isRunner(runner) && !runner.running) void runner.fetchManager.stop();
    return fetch(nodeId);
  });
}

const isRunner = (value: unknown): value is Runner =>
  typeof value === "object" && value !== null && "running" in value && "fetchManager" in value;
