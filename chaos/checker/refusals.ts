import { postingsOf } from "./expected.js";
import { CURRENCY, isRefusal, nameOf, outcomeOf, startOf } from "./history.js";
import type { Attempt, Command, History, Operation } from "./history.js";
import { availableOf, heldOf, type State } from "./replay.js";
import type { Windows } from "./windows.js";
import { Problem } from "./wire.js";

/** The harness and PostgreSQL read the machine's clock by different means. */
const CLOCK_SLACK_MS = 250;

/** Each refusal's reason held at some moment while its request was under way. */
export function* checkRefusals(history: History, windows: Windows): Iterable<string> {
  for (const operation of history.operations) {
    for (const attempt of operation.attempts.filter(isRefusal)) {
      if (!isJustified(operation, attempt, history, windows))
        yield `refused without cause, as ${JSON.stringify(attempt.body)}: ${nameOf(operation)}`;
    }
  }
}

function isJustified(operation: Operation, attempt: Attempt, history: History, windows: Windows): boolean {
  const problem = Problem.safeParse(attempt.body).data;
  if (problem === undefined) return false;
  const { command } = operation;
  const { code, postingIndex = 0 } = problem;

  if (code === "email-taken" || code === "already-reversed") {
    const prize = prizeOf(command);
    return history.operations.some(
      (rival) =>
        prize !== undefined &&
        rival !== operation &&
        prizeOf(rival.command) === prize &&
        outcomeOf(rival) !== "refused" &&
        startOf(rival) < attempt.endMs,
    );
  }
  const latestClockMs = attempt.endMs + CLOCK_SLACK_MS;
  if ("accountId" in command)
    return windows
      .statesDuring(command.accountId, attempt)
      .some((state) => holds(code, command, state, latestClockMs));

  const postings = postingsOf(command);
  const posting = postings[postingIndex];
  if (posting === undefined) return false;
  const { from, to, amount } = posting;
  const gained = postings
    .slice(0, postingIndex)
    .reduce((sum, each) => sum + (Number(each.to === from) - Number(each.from === from)) * each.amount, 0);
  const leg = (kind: "deposit" | "withdraw", accountId: string): boolean =>
    windows
      .statesDuring(accountId, attempt)
      .some((state) =>
        holds(code, { kind, accountId, transactionId: "", amount: amount - gained }, state, 0),
      );
  return leg("withdraw", from) || leg("deposit", to);
}

/** What only one command can have. */
function prizeOf(command: Command): string | undefined {
  if (command.kind === "reversal") return command.reverses;
  if (command.kind === "create") return command.contactInfo.email;
  return command.kind === "change" && "contactInfo" in command.change
    ? command.change.contactInfo.email
    : undefined;
}

function holds(code: string, command: Command, state: State, latestClockMs: number): boolean {
  const { kind } = command;
  const change = kind === "change" ? command.change : undefined;
  const settles = kind === "capture" || kind === "release";
  const hold = settles ? state.holds.get(command.transactionId) : undefined;
  switch (code) {
    case "insufficient-funds":
      return (kind === "withdraw" || kind === "hold") && command.amount > availableOf(state);
    case "currency-mismatch":
      return "amount" in command && state.currency !== CURRENCY;
    case "account-frozen":
      return state.state === "FROZEN" && ["withdraw", "hold", "capture"].includes(kind);
    case "account-closed":
      return state.state === "CLOSED" && kind !== "erase";
    case "account-not-closed":
      return state.state !== "CLOSED" && kind === "erase";
    case "account-not-empty": {
      const closes = change !== undefined && "state" in change && change.state === "CLOSED";
      return closes && (state.amount !== 0 || state.holds.size > 0);
    }
    case "overdraft-in-use":
      return change !== undefined && "limit" in change && state.amount - heldOf(state) + change.limit < 0;
    case "expiry-in-past":
      return kind === "hold" && command.expiresAt !== null && Date.parse(command.expiresAt) <= latestClockMs;
    case "hold-not-open":
      return settles && hold === undefined;
    case "hold-expired":
      return settles && (hold ? hold.expiresMs <= latestClockMs : state.expired.has(command.transactionId));
    case "capture-exceeds-hold":
      return kind === "capture" && hold !== undefined && command.amount > hold.amount;
    default:
      // The clients give no cause for any other, such as `idempotency-conflict` or `account-not-found`.
      return false;
  }
}
