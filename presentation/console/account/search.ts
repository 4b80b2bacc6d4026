import { findAccount } from "../api/accounts.js";
import { tell } from "../view/actions.js";
import { byId } from "../view/dom.js";
import { drawBalance, readBalanceHistory } from "./balance-chart.js";
import { showEvents, startEvents } from "./events.js";
import { showProfile } from "./profile.js";

const field = byId("account-query", HTMLInputElement);
const notice = byId("account-notice");
const chart = byId("balance-chart");

/** So that a slow answer cannot replace that of a later search. */
let searches = 0;

export function startSearch(): void {
  startEvents();
  byId("account-search").addEventListener("submit", (event) => {
    event.preventDefault();
    void search(field.value.trim());
  });
}

export function openAccount(id: string): void {
  field.value = id;
  field.focus();
  void search(id);
}

async function search(idOrEmail: string): Promise<void> {
  const mine = ++searches;
  const found = await findAccount(idOrEmail);
  if (mine !== searches) return;
  tell(notice, found, () => "");
  byId("account").hidden = !found.ok;
  if (!found.ok) return;

  showProfile(found.value);
  chart.replaceChildren();
  chart.ariaLabel = "Balance over time";
  const [history] = await Promise.all([readBalanceHistory(found.value), showEvents(found.value)]);
  if (mine !== searches) return;
  tell(notice, history, () => "");
  if (history.ok) drawBalance(chart, found.value, history.value);
}
