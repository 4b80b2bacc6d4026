import type { Account } from "../api/accounts.js";
import { byId, element, setText } from "../view/dom.js";
import { money, sentence } from "../view/format.js";

const TONES: Record<string, string> = { ACTIVE: "good", FROZEN: "warn" };

export function showProfile(account: Account): void {
  setText(
    byId("account-name"),
    account.erased
      ? "Personal data erased"
      : (account.name ?? account.email ?? account.externalId ?? account.phone ?? "No name"),
  );
  setText(byId("account-id"), account.accountId);
  setText(byId("account-bio"), account.bio ?? "");
  setText(byId("account-amount"), money(account.amount, account));
  setText(byId("account-currency"), account.currency);
  setText(byId("account-state"), sentence(account.state));
  byId("account-state").className = `pill ${TONES[account.state] ?? ""}`;

  const facts = {
    Available: money(account.available, account),
    Held: money(account.held, account),
    Overdraft: money(account.overdraftLimit, account),
    Plan: sentence(account.status),
    Kind: account.kind === "STANDARD" ? null : sentence(account.kind),
    "External id": account.externalId,
    Owner: account.ownerId,
    Email: account.name === null ? null : account.email,
    Phone: account.phone,
    Place: [account.city, account.country].filter(Boolean).join(", "),
  };
  byId("account-facts").replaceChildren(
    ...Object.entries(facts).flatMap(([name, value]) =>
      value ? element("div", "", element("dt", "", name), element("dd", "", value)) : [],
    ),
  );
}
