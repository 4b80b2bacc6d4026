import { answered, GONE } from "./receiver-health.js";
import type { WebhookSummary } from "./webhook-store.js";

export interface WebhookStatus extends Pick<WebhookSummary, "id" | "lag" | "setAside" | "lastError"> {
  /** `failing`: its events do not get through, and `lastError` says why. */
  readonly state: "active" | "failing" | "paused";
}

const UNHELD = "no process delivers for it";
const PLACE_LOST = "the feed has lost its place";
const OVERDUE = "its retries are overdue";

const NEXT_STEPS = new Map([
  [UNHELD, "Is a relay running?"],
  [PLACE_LOST, "A relay starts it again from the beginning."],
  [OVERDUE, "Is its receiver slow?"],
]);

function whyFailing(webhook: WebhookSummary): string | null {
  if (webhook.isPlaceLost) return PLACE_LOST;
  if (webhook.isUnheld) return UNHELD;
  if (webhook.failingSince !== null || webhook.keepsFailing) return webhook.lastError;
  return webhook.isOverdue ? OVERDUE : null;
}

export function webhookStatus(webhook: WebhookSummary): WebhookStatus {
  const { id, paused, lag, setAside, lastError } = webhook;
  const failure = paused ? null : whyFailing(webhook);
  return {
    id,
    state: paused ? "paused" : failure === null ? "active" : "failing",
    lag,
    setAside,
    lastError: failure ?? lastError,
  };
}

/** A pause that an operator chose is no problem. One after a 410 nobody here may know of. */
export const isStuck = ({ state, lastError }: WebhookStatus): boolean =>
  state === "failing" || (state === "paused" && lastError === answered(GONE));

/** Only the host of its URL, since the path or the query may hold a token, and problems end up in logs. */
const nameOf = ({ id, url }: WebhookSummary): string =>
  URL.canParse(url) ? `Webhook ${id} (${new URL(url).host})` : `Webhook ${id}`;

/** What needs an operator, each with the next step. */
export function webhookProblems(webhook: WebhookSummary): string[] {
  const status = webhookStatus(webhook);
  const { state, lag, setAside, lastError } = status;
  const name = nameOf(webhook);
  const problems: string[] = [];
  if (state === "failing" && lastError !== null)
    problems.push(
      `${name} is ${lag} ${lag === 1 ? "event" : "events"} behind, because ${lastError}. ${NEXT_STEPS.get(lastError) ?? "It catches up by itself."}`,
    );
  if (state === "paused" && isStuck(status))
    problems.push(`${name} is paused, because ${answered(GONE)}. Resume it or remove it.`);
  if (setAside > 0)
    problems.push(`${name} has events set aside: ${setAside}. See \`accountd webhooks list\`.`);
  return problems;
}
