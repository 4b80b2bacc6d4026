import { rounded, type Figures } from "./statistics.js";

const BARS = [
  "usual design",
  "deposits",
  "usual design, one account",
  "deposits, one account",
  "transfers",
  "batch",
  "reads by id",
  "reads by email",
  "bare node:http",
];
const [WIDTH, LABELS, LONGEST, ROW, TOP] = [760, 200, 490, 28, 40];

/** The throughput suite as an SVG bar chart. */
export function chart(results: Record<string, Figures>): string {
  const rateOf = (name: string): number => results[name]?.perSecond ?? 0;
  const most = Math.max(...BARS.map(rateOf));
  const height = TOP + BARS.length * ROW + 10;
  const bars = BARS.map((name, row) => {
    const [y, length] = [TOP + row * ROW, Math.round((rateOf(name) / most) * LONGEST)];
    return `<text x="${LABELS - 8}" y="${y + 15}" text-anchor="end">${name}</text>
<rect x="${LABELS}" y="${y}" width="${length}" height="20" fill="${/usual|bare/.test(name) ? "#9aa4b1" : "#1f6feb"}"/>
<text x="${LABELS + length + 6}" y="${y + 15}">${rounded(rateOf(name))}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="#fff"/>
<text x="${LABELS}" y="24" font-weight="bold">Commands or reads a second: accountd in blue, baselines in grey</text>
${bars.join("\n")}
</svg>
`;
}
