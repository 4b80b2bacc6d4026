import { element, svgElement } from "./dom.js";
import { compact } from "./format.js";

/** The plot is stretched to its box, and the labels stay outside it, so no resize needs a redraw. */
const SIDE = 1_000;

export interface Point {
  readonly atMs: number;
  /** Null leaves a gap, so that an outage never reads as zero. */
  readonly value: number | null;
}

export interface Chart {
  readonly points: readonly Point[];
  readonly fromMs: number;
  readonly toMs: number;
  /** The scale reaches at least this high, so that a trifle does not look like a peak. */
  readonly leastTop: number;
  /** Whether a value holds until the next one, as a balance does. */
  readonly stepped: boolean;
  readonly ends: readonly [string, string];
  readonly description: string;
}

type Spot = readonly [x: number, y: number];

export function drawChart(target: HTMLElement, chart: Chart): void {
  const values = chart.points.map(({ value }) => value ?? 0);
  const low = -roundUp(-Math.min(0, ...values));
  const high = roundUp(Math.max(chart.leastTop, ...values));
  const x = (atMs: number): number => ((atMs - chart.fromMs) / Math.max(1, chart.toMs - chart.fromMs)) * SIDE;
  const y = (value: number): number => ((high - value) / (high - low)) * SIDE;

  const runs: Spot[][] = [[]];
  for (const { atMs, value } of chart.points) {
    if (value === null) runs.push([]);
    else runs.at(-1)?.push([Math.round(x(atMs)), Math.round(y(value))]);
  }

  const plot = svgElement("svg", { viewBox: `0 0 ${SIDE} ${SIDE}`, preserveAspectRatio: "none" });
  plot.append(
    svgElement("path", { class: "grid", d: [0, y(0), SIDE].map((at) => `M0 ${at}H${SIDE}`).join("") }),
    ...runs.flatMap((run) => pathsOf(run, y(0), chart.stepped)),
  );
  const scale = [high, low].map((value) => compact(value || 0));
  target.ariaLabel = chart.description;
  target.replaceChildren(labels("scale", scale), plot, labels("ends", chart.ends));
}

export const labels = (className: string, texts: readonly string[]): HTMLElement =>
  element("div", className, ...texts.map((text) => element("span", "", text)));

function pathsOf(run: readonly Spot[], zeroY: number, stepped: boolean): SVGElement[] {
  const [first] = run;
  if (!first) return [];
  const line = `M${first.join(" ")}${run.map(([x, y]) => (stepped ? `H${x}V${y}` : `L${x} ${y}`)).join("")}`;
  return [
    svgElement("path", { class: "area", d: `${line}V${zeroY}H${first[0]}Z` }),
    svgElement("path", { class: "line", d: line }),
  ];
}

/** To a round number, so that the scale holds still while the values move. */
function roundUp(value: number): number {
  if (value <= 0) return 0;
  const magnitude = 10 ** Math.floor(Math.log10(value));
  return magnitude * ([1, 1.5, 2, 2.5, 3, 4, 5, 6, 8].find((step) => step * magnitude >= value) ?? 10);
}
