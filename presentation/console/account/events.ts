import { listEvents, type Account, type AccountEvent } from "../api/accounts.js";
import { onPress, setAvailable, tell } from "../view/actions.js";
import { byId, element } from "../view/dom.js";
import { count, eventName, money, time } from "../view/format.js";

const PAGE_SIZE = 6;
const SIGNS: Record<string, string> = { ACCOUNT_BALANCE_DEPOSITED_V1: "+", ACCOUNT_BALANCE_WITHDRAW_V1: "−" };

const list = byId("events");
const range = byId("events-range");
const newer = byId("events-newer", HTMLButtonElement);
const older = byId("events-older", HTMLButtonElement);

let wanted: { readonly account: Account; readonly newest: number } | undefined;

export function startEvents(): void {
  onPress(newer, () => turn(PAGE_SIZE));
  onPress(older, () => turn(-PAGE_SIZE));
}

export function showEvents(account: Account): Promise<void> {
  list.replaceChildren();
  return showPage(account, account.version);
}

async function turn(versions: number): Promise<void> {
  if (wanted) await showPage(wanted.account, wanted.newest + versions);
}

/** Versions count from 1 with no gap, so any page is one request away. */
async function showPage(account: Account, newest: number): Promise<void> {
  const mine = (wanted = { account, newest });
  const after = Math.max(0, newest - PAGE_SIZE);
  setAvailable(newer, newest < account.version);
  setAvailable(older, after > 0);

  const page = await listEvents(account.accountId, after, newest - after);
  if (wanted !== mine) return;
  tell(range, page, () => `${count(after + 1)}–${count(newest)} of ${count(account.version)}`);
  list.replaceChildren(...(page.ok ? page.value.items.toReversed().map((event) => row(event, account)) : []));
}

function row(event: AccountEvent, account: Account): HTMLElement {
  const sign = SIGNS[event.eventType] ?? "";
  const summary = element(
    "summary",
    "",
    element("span", "version", String(event.version)),
    element("span", "name", eventName(event.eventType)),
    element("bdi", "reference", event.transactionId ?? ""),
    element("time", "", time(event.timestamp)),
    element(
      "span",
      sign === "+" ? "amount good" : "amount",
      event.balance ? sign + money(event.balance.amount, account) : "",
    ),
  );
  return element(
    "li",
    "",
    element("details", "", summary, element("pre", "", JSON.stringify(event, null, 2))),
  );
}
