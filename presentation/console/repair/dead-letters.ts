import { openAccount } from "../account/search.js";
import { listDeadLetters, redrive, type DeadLetter } from "../api/admin.js";
import { onPress, setAvailable, tell } from "../view/actions.js";
import { byId, element, setChildren, setText } from "../view/dom.js";
import { count, eventName, time } from "../view/format.js";

const MOST_SHOWN = 20;

const list = byId("dead-letters");
const summary = byId("dead-letters-summary");
const button = byId("redrive", HTMLButtonElement);
const discard = byId("discard-failures", HTMLInputElement);

/** Listing reads a topic, which is too much for every second, so it waits for the count to change. */
let listedAtCount: number | undefined;
let isListing = false;

export function startDeadLetters(): void {
  onPress(button, async () => {
    const answer = await redrive(discard.checked);
    discard.checked = false;
    listedAtCount = undefined;
    tell(
      byId("redrive-notice"),
      answer,
      ({ redriven, remaining, discarded }) =>
        `${count(redriven)} redriven, ${count(remaining)} remaining, ${count(discarded)} discarded.`,
    );
  });
}

export async function showDeadLetters(total: number | null): Promise<void> {
  setText(byId("dead-letters-count"), total === null ? "Unknown" : count(total));
  byId("dead-letters-count").classList.toggle("warn", Boolean(total));
  setAvailable(button, Boolean(total));
  if (total === null || total === listedAtCount || isListing) return;

  isListing = true;
  listedAtCount = total;
  const answer = await listDeadLetters(MOST_SHOWN);
  isListing = false;
  tell(summary, answer, (found) => describe(found.total, found.items.length));
  if (answer.ok) setChildren(list, answer.value.items.map(item));
  else listedAtCount = undefined;
}

function describe(total: number, shown: number): string {
  if (total === 0) return "No dead letters.";
  return total > shown ? `The oldest ${shown} are shown.` : "Remove the cause, then redrive.";
}

function item({ accountId, eventType, version, reason, origin, failedAt }: DeadLetter): HTMLElement {
  const name = eventType === null ? "Not an event" : eventName(eventType);
  const made = element(
    "li",
    "",
    element("strong", "", version === null ? name : `${name}, version ${version}`),
    element("p", "", reason),
    element("p", "quiet", `${time(failedAt)} · ${origin}`),
  );
  if (accountId !== null) {
    const link = element("button", "link", accountId);
    link.addEventListener("click", () => openAccount(accountId));
    made.append(link);
  }
  return made;
}
