import { drive, type Call } from "./load.js";
import { median, quantile, type Figures } from "./statistics.js";

/** Sends 50 lone requests a second for as long as `work` takes, and adds their latencies to its figures. */
export async function loneBeside(port: number, next: () => Call, work: Promise<Figures>): Promise<Figures> {
  const finished = new AbortController();
  const working = work.finally(() => finished.abort());
  working.catch(() => undefined);
  const latencies: number[] = [];
  while (!finished.signal.aborted)
    latencies.push(...(await drive({ port, seconds: 0.5, connections: 1, rate: 50, next })));
  return { ...(await working), ...latencyOf(latencies) };
}

export const latencyOf = (latencies: readonly number[]): Figures => ({
  p50: median(latencies),
  p99: quantile(latencies, 0.99),
  slowest: Math.max(...latencies),
});
