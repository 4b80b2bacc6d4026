import type { Server } from "./server.js";

interface Started {
  dispose(): Promise<void>;
}

export async function disposeAll(servers: readonly Started[]): Promise<void> {
  await Promise.all(servers.map((server) => server.dispose()));
}

/** Waits for servers that start side by side. If one fails, none is left running. */
export async function startAll(starting: readonly Promise<Server>[]): Promise<Server[]> {
  return (await allOrNone([...starting])).started;
}

/** The same for servers and clusters of different types. */
export async function allOrNone<T extends Promise<Started>[] | []>(
  starting: T,
): Promise<{ started: { -readonly [K in keyof T]: Awaited<T[K]> }; dispose: () => Promise<void> }> {
  const results = await Promise.allSettled<Promise<Started>[]>(starting);
  const running = results.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []));
  const dispose = (): Promise<void> => disposeAll(running);
  if (running.length < results.length) await dispose();
  return { started: await Promise.all(starting), dispose };
}
