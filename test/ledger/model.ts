// The ledger's rules said again, as plainly as possible and with none of the product's code.

export type Posting = [from: number, to: number, amount: number];

export type Step =
  | { do: "deposit" | "withdraw" | "hold"; account: number; id: string; amount: number }
  | { do: "capture"; account: number; id: string; amount: number | undefined }
  | { do: "release"; account: number; id: string }
  | { do: "transfer"; id: string; postings: Posting[] }
  | { do: "reverse"; id: string; original: string }
  | { do: "state"; account: number; state: string }
  | { do: "overdraft"; account: number; amount: number };

const newAccount = () => ({
  amount: 0,
  held: 0,
  limit: 0,
  state: "ACTIVE",
  direct: new Map<string, number>(),
  holds: new Map<string, { amount: number; state: string; captured: number }>(),
  lines: [] as {
    version: number;
    transactionId: string;
    source: string;
    amount: number;
    balanceAfter: number;
  }[],
  events: ["CREATED_EVENT"],
});

type Account = ReturnType<typeof newAccount>;

class Refusal extends Error {}

function refuseIf(condition: unknown, code: string) {
  if (condition) throw new Refusal(code);
}

function checkSpending(account: Account, amount: number) {
  refuseIf(account.state === "CLOSED", "account-closed");
  refuseIf(account.state === "FROZEN", "account-frozen");
  refuseIf(amount > account.amount - account.held + account.limit, "insufficient-funds");
}

function move(account: Account, amount: number, transactionId: string, source: string) {
  if (amount < 0) checkSpending(account, -amount);
  refuseIf(account.state === "CLOSED", "account-closed");
  account.amount += amount;
  const version = account.events.push(amount > 0 ? "BALANCE_DEPOSITED" : "BALANCE_WITHDRAW");
  account.lines.push({ version, transactionId, source, amount, balanceAfter: account.amount });
}

export class Model {
  accounts: Account[];
  transfers = new Map<string, { postings: Posting[]; original?: string }>();

  constructor(size: number) {
    this.accounts = Array.from({ length: size }, newAccount);
  }

  /** Gives "done", "replayed" or the code of the refusal. */
  take(step: Step): string {
    const before = structuredClone(this.accounts);
    try {
      return this.apply(step) ?? "done";
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.accounts = before;
      return error.message;
    }
  }

  private apply(step: Step): string | undefined {
    if (step.do === "transfer") return this.transfer(step.id, step.postings);
    if (step.do === "reverse") {
      const postings = this.transfers.get(step.original)?.postings;
      if (!postings) return "transfer-not-found";
      return this.transfer(
        step.id,
        postings.map(([from, to, amount]): Posting => [to, from, amount]).reverse(),
        step.original,
      );
    }

    const account = this.accounts[step.account]!;
    switch (step.do) {
      case "deposit":
      case "withdraw": {
        const amount = step.do === "deposit" ? step.amount : -step.amount;
        if (account.direct.has(step.id))
          return account.direct.get(step.id) === amount ? "replayed" : "idempotency-conflict";
        move(account, amount, step.id, "direct");
        account.direct.set(step.id, amount);
        return;
      }
      case "hold":
        if (account.holds.has(step.id))
          return account.holds.get(step.id)!.amount === step.amount ? "replayed" : "idempotency-conflict";
        checkSpending(account, step.amount);
        account.holds.set(step.id, { amount: step.amount, state: "OPEN", captured: 0 });
        account.held += step.amount;
        account.events.push("HOLD_PLACED");
        return;
      case "capture":
      case "release": {
        const hold = account.holds.get(step.id);
        if (!hold) return "hold-not-found";
        const captured = step.do === "capture" ? (step.amount ?? hold.amount) : 0;
        if (hold.state !== "OPEN") return hold.captured === captured ? "replayed" : "hold-not-open";
        refuseIf(captured > hold.amount, "capture-exceeds-hold");
        Object.assign(hold, { captured, state: captured > 0 ? "CAPTURED" : "RELEASED" });
        account.held -= hold.amount;
        account.events.push(`HOLD_${hold.state}`);
        if (captured > 0) move(account, -captured, step.id, "hold");
        return;
      }
      case "state":
        if (account.state === step.state) return;
        refuseIf(account.state === "CLOSED", "account-closed");
        refuseIf(step.state === "CLOSED" && (account.amount || account.held), "account-not-empty");
        account.state = step.state;
        account.events.push("STATE_CHANGED");
        return;
      case "overdraft":
        refuseIf(account.state === "CLOSED", "account-closed");
        refuseIf(account.amount - account.held + step.amount < 0, "overdraft-in-use");
        account.limit = step.amount;
        account.events.push("OVERDRAFT_LIMIT_CHANGED");
        return;
    }
  }

  private transfer(id: string, postings: Posting[], original?: string) {
    const first = this.transfers.get(id);
    if (first)
      return JSON.stringify(first) === JSON.stringify({ postings, original })
        ? "replayed"
        : "idempotency-conflict";
    refuseIf(
      original && [...this.transfers.values()].some((made) => made.original === original),
      "already-reversed",
    );
    for (const [from, to, amount] of postings) {
      move(this.accounts[from]!, -amount, id, "transfer");
      move(this.accounts[to]!, amount, id, "transfer");
    }
    this.transfers.set(id, { postings, original });
    return undefined;
  }
}
