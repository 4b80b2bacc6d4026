import { MONTH_READS } from "./period-cost.js";
import { rounded, type Figures } from "./statistics.js";

type Target = readonly [
  what: string,
  figure: string,
  baseline: string | undefined,
  bound: "≥" | "≤",
  value: number,
];

/** A figure is named by its measurement and, unless it is the rate, its field after a slash. */
const TARGETS: readonly Target[] = [
  ["deposits/s, 1,000 accounts", "deposits", "usual design", "≥", 3],
  ["deposits/s, one account", "deposits, one account", "usual design, one account", "≥", 10],
  ["transfers/s", "transfers", "deposits", "≥", 0.6],
  ["deposits/s in batches of 100", "batch", "deposits", "≥", 3],
  ["reads/s by id", "reads by id", "deposits", "≥", 2],
  ["reads/s by email", "reads by email", "deposits", "≥", 2],
  ["a lone deposit, ms", "deposits, lone/p50", "usual design, lone/p50", "≤", 1.3],
  ["commit to read model, p99 ms", "lag at half load/p99", undefined, "≤", 100],
  ["memory under load, MB", "memory under load/megabytes", undefined, "≤", 300],
  ["idle, % of a core", "idle/percentOfCore", undefined, "≤", 2],
  ["rebuild, accounts/s", "rebuild", "plain bulk insert", "≥", 0.5],
  ["totals of 1,000,000 movements, ms", "totals/ms", undefined, "≤", 3_000],
  ...MONTH_READS.flatMap(({ name }) =>
    ["buffers", "ms"].map((cost): Target => [
      `a month's ${name}, ${cost} after ten times the history`,
      `${name} ×10/${cost}`,
      `${name} ×1/${cost}`,
      "≤",
      1.5,
    ]),
  ),
  ["import, rows/s", "import", undefined, "≥", 5_000],
  ["feed, events/s", "feed, catching up", undefined, "≥", 20_000],
  ["sealing, events/s", "seal", undefined, "≥", 20_000],
  ["commit to a waiting reader, p99 ms", "feed, lag/p99", undefined, "≤", 100],
  ["webhook deliveries/s", "webhook", undefined, "≥", 500],
  ...(
    [
      ["1,000 accounts", 1],
      ["one account", 1],
      ["payments", 1],
      ["1 ms away", 0.85],
      ["1 ms away, one account", 0.85],
      ["purchases", 1.3],
    ] as const
  ).map(([name, ratio]): Target => [`${name}, against release 2`, name, `${name}, release 2`, "≥", ratio]),
  ...["a rebuild", "an import", "the feed"].map((name): Target => [
    `${name}, against release 2`,
    name,
    `${name}, release 2`,
    "≥",
    1,
  ]),
  ["searches, ms", "searches/ms", "searches, release 2/ms", "≤", 1],
  ["memory, MB", "memory/megabytes", "memory, release 2/megabytes", "≤", 1],
  ["idling, % of a core", "idling/percentOfCore", "idling, release 2/percentOfCore", "≤", 1],
  ["deposits/s over 20 ledgers", "20 ledgers", "one ledger", "≥", 0.6],
  ...["a seal", "an export", "a backup"].map((work): Target => [
    `a lone deposit beside ${work}, p99 ms`,
    `a deposit beside ${work}/p99`,
    undefined,
    "≤",
    250,
  ]),
  ["purchases/s with a daily limit", "purchases, daily limit", "purchases", "≥", 0.9],
  ["payments/s through two instances", "payments, two instances", "payments", "≥", 0.85],
  ["an upgrade, failed requests", "upgrade/failed", undefined, "≤", 0],
  ["an upgrade, slowest request, ms", "upgrade/slowestMs", undefined, "≤", 1_000],
  ["memory in a rebuild, MB", "rebuild/megabytes", undefined, "≤", 300],
  ...["deposits", "reads by id", "reads by email", "statement's last page", "list's last page"].map(
    (name): Target => [`${name}, ten times the data`, `${name} ×10`, `${name} ×1`, "≥", 0.8],
  ),
];

/** A Markdown table of the targets that these results speak to. */
export function judge(results: Record<string, Figures>): string {
  const valueOf = (figure: string): number => {
    const [name = "", field = "perSecond"] = figure.split("/");
    return results[name]?.[field] ?? NaN;
  };
  const rows = TARGETS.filter(([, figure]) => !Number.isNaN(valueOf(figure))).map(
    ([what, figure, baseline, bound, target]) => {
      const judged = valueOf(figure) / (baseline ? valueOf(baseline) : 1);
      const met = bound === "≥" ? judged >= target : judged <= target;
      const against = baseline ? [rounded(valueOf(baseline)), `${judged.toFixed(2)}×`] : ["", ""];
      return [
        what,
        rounded(valueOf(figure)),
        ...against,
        `${bound} ${target}${baseline ? "×" : ""}`,
        met ? "met" : "missed",
      ];
    },
  );
  const head = ["what", "accountd", "baseline", "ratio", "target", ""];
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
