import { randomUUID } from "node:crypto";
import fc from "fast-check";
import { expect, it } from "vitest";
import { describeBothWays, projected, readModelIsBuilt, serve } from "../support/accountd.js";
import { times, type Client } from "../support/client.js";
import { Model, type Posting, type Step } from "./model.js";

const SIZE = 3;
const account = fc.nat(SIZE - 1);
// Few ids and amounts, so that replays and conflicts are common.
const id = fc.constantFrom("a", "b", "c", "d", "e");
const amount = fc.constantFrom(1, 2, 5, 10);
const posting = fc
  .tuple(account, fc.constantFrom(1, 2), amount)
  .map(([from, step, size]): Posting => [from, (from + step) % SIZE, size]);

const steps = fc.array<Step>(
  fc.oneof(
    {
      weight: 6,
      arbitrary: fc.record({
        do: fc.constantFrom("deposit", "deposit", "withdraw", "hold", "hold"),
        account,
        id,
        amount,
      }),
    },
    {
      weight: 3,
      arbitrary: fc.record({
        do: fc.constant("capture"),
        account,
        id,
        amount: fc.option(amount, { nil: undefined }),
      }),
    },
    fc.record({ do: fc.constant("release"), account, id }),
    {
      weight: 2,
      arbitrary: fc.record({
        do: fc.constant("transfer"),
        id,
        postings: fc.array(posting, { minLength: 1, maxLength: 3 }),
      }),
    },
    { weight: 2, arbitrary: fc.record({ do: fc.constant("reverse"), id, original: id }) },
    fc.record({
      do: fc.constant("state"),
      account,
      state: fc.constantFrom("ACTIVE", "ACTIVE", "FROZEN", "CLOSED"),
    }),
    {
      weight: 3,
      arbitrary: fc.record({ do: fc.constant("overdraft"), account, amount: fc.constantFrom(0, 20) }),
    },
  ),
  { minLength: 30, maxLength: 80, size: "max" },
);

function send(api: Client, ids: string[], run: string, step: Step) {
  if (step.do === "reverse") return api.reverse(run + step.original, run + step.id);
  if (step.do === "transfer")
    return api.transfer(
      step.postings.map(([from, to, size]) => [ids[from]!, ids[to]!, size]),
      run + step.id,
    );
  const accountId = ids[step.account]!;
  if (step.do === "state") return api.setState(accountId, step.state);
  if (step.do === "overdraft") return api.setOverdraft(accountId, step.amount);
  if (step.do === "release") return api.settle(accountId, run + step.id, "release");
  if (step.do === "capture") return api.settle(accountId, run + step.id, "capture", step.amount);
  return api[step.do](accountId, step.amount, run + step.id);
}

describeBothWays("random command sequences", (deploy) => {
  it("give the answers, balances, holds, statements, events and read model of an independent model", async () => {
    const { api, settings } = await serve(await deploy());
    await readModelIsBuilt(settings);
    const seen = new Set<string>();

    const agrees = fc.asyncProperty(steps, async (sequence) => {
      const ids = await Promise.all(times(SIZE, () => api.openId()));
      const run = randomUUID();
      const model = new Model(SIZE);
      for (const step of sequence) {
        const { body, headers } = await send(api, ids, run, step);
        const outcome = body.code ?? (headers.has("idempotent-replayed") ? "replayed" : "done");
        expect(outcome, JSON.stringify(step)).toBe(model.take(step));
        seen.add(outcome);
      }

      for (const [n, { amount, held, limit, state, events, lines, holds }] of model.accounts.entries()) {
        const accountId = ids[n]!;
        const available = amount - held + limit;
        expect(await projected(api, accountId)).toMatchObject({
          amount,
          held,
          available,
          state,
          version: events.length,
        });
        expect((await api.all(accountId, "events")).map(({ eventType }) => eventType)).toEqual(
          events.map((name) => `ACCOUNT_${name}_V1`),
        );
        expect(await api.all(accountId, "transactions", "size=7")).toMatchObject(
          lines.map((line) => ({ ...line, transactionId: run + line.transactionId })),
        );
        expect(await api.all(accountId, "holds", "size=2")).toMatchObject(
          [...holds].map(([name, hold]) => ({
            transactionId: run + name,
            state: hold.state,
            capturedAmount: hold.captured,
          })),
        );
      }
    });

    await fc.assert(agrees, { seed: 20_260_101, numRuns: 25 });
    // Otherwise the sequences have stopped reaching the rules.
    expect([...seen]).toHaveLength(13);
  });
});
