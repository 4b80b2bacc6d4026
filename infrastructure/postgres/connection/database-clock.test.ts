import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { DatabaseClock } from "./database-clock.js";

beforeEach(() => void vi.useFakeTimers({ toFake: ["performance"] }));
afterEach(() => void vi.useRealTimers());

/** Asks a database that answers `databaseMs` at once, and hears of it `lateMs` later. */
function read(clock: DatabaseClock, databaseMs: number, lateMs: number) {
  const askedAtMs = performance.now();
  vi.advanceTimersByTime(lateMs);
  clock.observe(databaseMs, askedAtMs);
}

it("is not set back by an answer that was heard late", () => {
  const clock = new DatabaseClock();
  read(clock, 5_000, 1);
  read(clock, 5_001, 40);

  expect(clock.nowMs()).toBe(5_040);
});

it.each([9_000, 1_000])("follows a database whose clock jumps to %i", (jumpedTo) => {
  const clock = new DatabaseClock();
  read(clock, 5_000, 1);
  read(clock, jumpedTo, 1);

  expect(clock.nowMs()).toBe(jumpedTo);
});
