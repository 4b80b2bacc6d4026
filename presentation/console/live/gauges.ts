import { drawChart, type Chart } from "../view/chart.js";
import { byId, setText } from "../view/dom.js";
import { count } from "../view/format.js";
import { WINDOW_ENDS, WINDOW_MS, type Sample } from "./samples.js";

interface Gauge extends Pick<Chart, "leastTop"> {
  readonly read: (sample: Sample) => number | null;
}

const GAUGES: Record<string, Gauge> = {
  throughput: { leastTop: 10, read: ({ eventsPerSecond }) => eventsPerSecond },
  outbox: { leastTop: 100, read: ({ status }) => status?.outbox?.depth ?? null },
  lag: { leastTop: 100, read: ({ status }) => status?.consumerLag ?? null },
};

export function showGauges(samples: readonly Sample[], nowMs: number): void {
  for (const [name, { leastTop, read }] of Object.entries(GAUGES)) {
    const points = samples.map((sample) => ({ atMs: sample.atMs, value: read(sample) }));
    const latest = points.at(-1)?.value ?? null;
    const peak = Math.max(0, ...points.map(({ value }) => value ?? 0));
    setText(byId(`${name}-now`), latest === null ? "–" : count(latest));
    drawChart(byId(`${name}-chart`), {
      points,
      fromMs: nowMs - WINDOW_MS,
      toMs: nowMs,
      leastTop,
      stepped: false,
      ends: WINDOW_ENDS,
      description: `At most ${count(peak)} in the last minute`,
    });
  }
  const ageSeconds = samples.at(-1)?.status?.outbox?.oldestAgeSeconds ?? 0;
  setText(byId("outbox-unit"), ageSeconds < 1 ? "waiting" : `waiting, up to ${count(ageSeconds)} s`);
}
