import type { Status } from "../api/admin.js";
import type { Answer } from "../api/request.js";
import { labels } from "../view/chart.js";
import { byId, element, setChildren, setText } from "../view/dom.js";
import { storeName } from "../view/format.js";
import { healthOf, WINDOW_ENDS, WINDOW_MS, type Sample } from "./samples.js";

const BARS = 20;
const WORST_FIRST = ["bad", "warn", "good"] as const;
const VERDICTS = { good: "Healthy", warn: "Needs attention", bad: "A store is down" };

export function showHealth(answer: Answer<Status>, samples: readonly Sample[], nowMs: number): void {
  const status = answer.ok ? answer.value : null;
  const health = healthOf(status);
  byId("verdict").className = `pill ${health}`;
  setText(byId("verdict"), status ? VERDICTS[health] : "No answer");

  const problems = answer.ok ? answer.value.problems : [answer.why];
  byId("problems").className = health;
  setChildren(byId("problems"), problems.map(problemItem));
  setChildren(byId("stores"), status?.stores.map(storeItem) ?? []);
  drawHistory(byId("health-chart"), samples, nowMs);
}

/** The service puts the commands that it suggests in backticks. */
const problemItem = (problem: string): HTMLElement =>
  element(
    "li",
    "",
    ...problem.split("`").map((part, index) => (index % 2 ? element("code", "", part) : part)),
  );

const storeItem = ({ name, up }: Status["stores"][number]): HTMLElement =>
  element(
    "li",
    up ? "good" : "bad",
    storeName(name),
    element("span", up ? "unseen" : "", up ? " up" : " down"),
  );

function drawHistory(target: HTMLElement, samples: readonly Sample[], nowMs: number): void {
  // Slots are fixed in time, so that a bar keeps its colour as it moves left.
  const slotOf = (atMs: number): number => Math.floor((atMs * BARS) / WINDOW_MS);
  const bars = Array.from({ length: BARS }, (_, index) => {
    const within = samples.filter(({ atMs }) => slotOf(atMs) === slotOf(nowMs) - (BARS - 1 - index));
    return element("i", WORST_FIRST.find((worst) => within.some(({ health }) => health === worst)) ?? "");
  });
  const known = samples.filter(({ health }) => health !== "unknown");
  target.ariaLabel = `Healthy in ${known.filter(({ health }) => health === "good").length} of ${known.length} readings`;
  target.replaceChildren(element("div", "bars", ...bars), labels("ends", WINDOW_ENDS));
}
