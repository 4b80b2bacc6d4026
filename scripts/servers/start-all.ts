import type { Server } from "./server.js";

export const disposeAll = async (servers: readonly Server[]): Promise<void> =>
  void (await Promise.all(servers.map((server) => server.dispose())));

/** Waits for servers that start side by side. If one fails, none is left running. */
export async function startAll(starting: readonly Promise<Server>[]): Promise<Server[]> {
  const results = await Promise.allSettled(starting);
  const started = results.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []));
  const failure = results.find((result) => result.status === "rejected");
  if (failure === undefined) return started;
  await disposeAll(started);
  throw failure.reason;
}
