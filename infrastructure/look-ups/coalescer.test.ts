import { expect, it, vi } from "vitest";
import { left, right } from "../../domain/either.js";
import { Coalescer } from "./coalescer.js";

it("shares a query among look-ups that arrive together, and never one that has begun", async () => {
  const queries: { keys: string[]; answer: (result: unknown) => void }[] = [];
  const coalescer = new Coalescer(
    (keys) => new Promise((answer) => queries.push({ keys: [...keys], answer })),
  );

  const early = [coalescer.get("a"), coalescer.get("b")];
  await vi.waitFor(() => expect(queries).toHaveLength(1));
  const late = coalescer.get("a");
  await vi.waitFor(() => expect(queries).toHaveLength(2));
  queries[0]!.answer(right(new Map([["a", 1]])));
  queries[1]!.answer(left("down"));

  expect(queries.map(({ keys }) => keys)).toEqual([["a", "b"], ["a"]]);
  expect(await Promise.all([...early, late])).toEqual([right(1), right(undefined), left("down")]);
});
