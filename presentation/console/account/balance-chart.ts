import { getBalance, getStatement, type Account } from "../api/accounts.js";
import type { Answer } from "../api/request.js";
import { drawChart, type Point } from "../view/chart.js";
import { money, time } from "../view/format.js";

const MOST_MOVEMENTS = 1_000;
const SAMPLES = 40;

export interface BalanceHistory {
  readonly points: readonly Point[];
  readonly sampled: boolean;
}

/** Every movement if one page holds them. A longer history is sampled, so its length costs nothing. */
export async function readBalanceHistory(account: Account): Promise<Answer<BalanceHistory>> {
  const statement = await getStatement(account.accountId, MOST_MOVEMENTS);
  if (!statement.ok) return statement;
  const openedMs = Date.parse(account.createdAt);
  const changedMs = Date.parse(account.updatedAt);
  const points = [{ atMs: openedMs, value: 0 }];
  const sampled = statement.value.nextCursor !== null;

  if (sampled) {
    for (let step = 1; step <= SAMPLES; step++) {
      const atMs = Math.round(openedMs + ((changedMs - openedMs) * step) / SAMPLES);
      const balance = await getBalance(account.accountId, atMs);
      if (!balance.ok) return balance;
      points.push({ atMs, value: balance.value.amount });
    }
  } else {
    for (const { timestamp, balanceAfter } of statement.value.items)
      points.push({ atMs: Date.parse(timestamp), value: balanceAfter });
  }
  return { ok: true, value: { points, sampled } };
}

export function drawBalance(
  target: HTMLElement,
  account: Account,
  { points, sampled }: BalanceHistory,
): void {
  const amounts = points.map(({ value }) => value ?? 0);
  const fromMs = Date.parse(account.createdAt);
  const lastMs = Math.max(...points.map(({ atMs }) => atMs), Date.parse(account.updatedAt));
  // A little past the last change, or the balance that it left would have no width.
  const toMs = lastMs + Math.max(1, (lastMs - fromMs) / 40);
  const unit = 10 ** account.decimals;
  const range = [Math.min(...amounts), Math.max(...amounts)].map((amount) => money(amount, account));
  drawChart(target, {
    points: [...points, { atMs: toMs, value: amounts.at(-1) }].map(({ atMs, value }) => ({
      atMs,
      value: (value ?? 0) / unit,
    })),
    fromMs,
    toMs,
    leastTop: 1,
    stepped: !sampled,
    ends: [time(fromMs), `${time(lastMs)} UTC${sampled ? ", sampled" : ""}`],
    description: `Balance over time, between ${range.join(" and ")} ${account.currency}`,
  });
}
