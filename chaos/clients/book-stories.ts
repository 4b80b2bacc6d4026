// Stories that use what release 1 lacks: identities, units, paid captures, refunds, sweeps and conditions.
import { CURRENCY, type Command, type Posting } from "../checker/history.js";
import { Account } from "../checker/wire.js";
import type { Cast, Story } from "./stories.js";

export const UNIT = "POINTS";

export const BOOK_STORIES: readonly Story[] = [
  describedMovement,
  wallet,
  shipments,
  shipments,
  refunds,
  refunds,
  conditionalTransfer,
];

const posting = (from: string, to: string, amount: Posting["amount"]): Posting => ({
  from,
  to,
  amount,
  currency: CURRENCY,
});

function describedMovement({ client, make, random }: Cast): Promise<unknown> {
  const kind = random.pick<"deposit" | "withdraw">(["deposit", "withdraw"]);
  return client.run({
    kind,
    accountId: make.account(),
    amount: random.between(1, 400),
    transactionId: make.id(),
    details: make.details(),
  });
}

/** An account without contacts, which is swept while a deposit arrives. */
async function wallet({ client, make, random, town }: Cast): Promise<void> {
  const created = await client.run({
    kind: "create",
    currency: random.chance(15) ? UNIT : CURRENCY,
    identity: make.identity(15),
  });
  if (created === undefined) return;
  const { accountId } = Account.parse(created);
  town.newcomers.push(accountId);
  await client.run(make.change(make.identity(10), accountId));
  await client.run(make.move("deposit", accountId));
  const sweep = (): Command => ({
    kind: "transfer",
    transactionId: make.id(),
    postings: [posting(accountId, make.otherThan(accountId), "all")],
  });
  await Promise.all(
    [sweep(), make.move("deposit", accountId), sweep()].map((command) => client.run(command)),
  );
  await client.run(make.change({ state: "CLOSED" }, accountId));
  await client.run({ kind: "erase", accountId });
}

/** One hold, paid out to a merchant less a fee by commands that race for it. */
async function shipments({ client, make, random }: Cast): Promise<void> {
  const hold = { ...make.hold(), details: make.text() };
  if ((await client.run(hold)) === undefined) return;
  const { accountId, transactionId } = hold;
  const pay = (keepHolds: boolean): Command => {
    const merchant = make.otherThan(accountId);
    const payment = {
      ...posting(accountId, merchant, random.between(1, hold.amount + 10)),
      hold: transactionId,
    };
    return {
      kind: "transfer",
      transactionId: make.id(),
      keepHolds,
      postings: [payment, posting(merchant, make.otherThan(merchant), 1)],
    };
  };
  const capture: Command = { kind: "capture", accountId, transactionId, amount: hold.amount };
  const rivals = random.pick([
    [pay(true), pay(true), pay(false)],
    [pay(true), pay(true)],
    [pay(false), capture],
  ]);
  await Promise.all(rivals.map((command) => client.run(command)));
  await client.run({ kind: "release", accountId, transactionId });
}

async function refunds({ client, make, random }: Cast): Promise<void> {
  const sale = { ...make.transfer(), details: make.details() };
  if ((await client.run(sale)) === undefined) return;
  const parts = Array.from({ length: random.between(1, 3) }, () => {
    const postingIndex = random.between(0, sale.postings.length - 1);
    return { postingIndex, amount: random.between(1, Number(sale.postings[postingIndex]?.amount)) };
  });
  const answers = await Promise.all(
    parts.map((part) => client.run({ ...make.reversal(sale), amounts: [part], details: make.text() })),
  );
  // After a refusal, an earlier attempt may yet apply, and what remains is not known.
  if (answers.includes(undefined)) return;
  const amounts = sale.postings
    .map(({ amount }, postingIndex) => ({
      postingIndex,
      amount: parts.reduce(
        (left, part) => left - (part.postingIndex === postingIndex ? part.amount : 0),
        Number(amount),
      ),
    }))
    .filter(({ amount }) => amount > 0);
  await client.run({ ...make.reversal(sale), amounts, isRest: true });
}

function conditionalTransfer({ client, make, random }: Cast): Promise<unknown> {
  return client.run({
    ...make.transfer(),
    conditions: [{ accountId: make.account(), availableAtLeast: random.between(1, 1_200) }],
  });
}
