import { expect, it } from "vitest";
import { RateLimiter } from "./rate-limiter.js";

it("allows a second's burst and then the rate, to each caller apart", () => {
  const limiter = new RateLimiter(10);
  const passed = (caller: string, atMs: number) =>
    Array.from({ length: 50 }, () => limiter.take(caller, atMs)).filter(({ ok }) => ok).length;

  expect(passed("a", 900)).toBe(10);
  expect(passed("b", 900)).toBe(10);
  expect(passed("a", 1_400)).toBe(5);
  expect(passed("a", 60_000)).toBe(10);
});
