import type { VNode } from "preact";
import { getAccount } from "../api/accounts.js";
import { listCurrencies } from "../api/ledger.js";
import { linkTo } from "../router.js";
import { oncePerView, useAnswer } from "./answers.js";
import { sentence, nameOf, money } from "./format.js";

const TONES: Record<string, string> = { ACTIVE: "good", OPEN: "good", FROZEN: "warn", FAILING: "bad" };

const accountIn = oncePerView(getAccount);
const currenciesIn = oncePerView(listCurrencies);

export const Pill = ({ state }: { readonly state: string }): VNode => (
  <span class={`pill ${TONES[state] ?? ""}`}>{sentence(state)}</span>
);

export const NamedLink = ({ id, name }: { readonly id: string; readonly name: string }): VNode => (
  <a href={linkTo(["accounts", id])}>
    <bdi>{name}</bdi>
  </a>
);

export function AccountLink({ id }: { readonly id: string }): VNode {
  const account = useAnswer((route) => accountIn(route, id), id);
  return <NamedLink id={id} name={account?.ok ? nameOf(account.value) : id} />;
}

export const TransferLink = ({ id }: { readonly id: string }): VNode => (
  <a href={linkTo(["transfers", id])}>
    <bdi>{id}</bdi>
  </a>
);

/** For an amount that comes without its currency's decimals. */
export function Amount({
  amount,
  currency,
  signed = false,
}: {
  readonly amount: number;
  readonly currency: string;
  readonly signed?: boolean;
}): VNode {
  const currencies = useAnswer((route) => currenciesIn(route, ""));
  const decimals = currencies?.ok
    ? currencies.value.items.find(({ code }) => code === currency)?.decimals
    : undefined;
  const isGain = signed && amount > 0;
  return (
    <span class={isGain ? "good" : undefined}>
      {isGain && "+"}
      {decimals === undefined ? "…" : money(amount, decimals)} {currency}
    </span>
  );
}
