import { expect, it } from "vitest";
import { Linger } from "./linger.js";

/** The rest after a full chunk, once `ledgers` have each made commits of this size and length for two seconds. */
function restAfter({ ledgers = 1, commands, tookMs, pauseMs = 0, idleMs = 0 }) {
  let nowMs = 0;
  const linger = new Linger(() => nowMs);
  while (nowMs < 2_000) {
    nowMs += tookMs + pauseMs;
    for (let ledger = 0; ledger < ledgers; ledger++) linger.note(commands, tookMs);
  }
  nowMs += idleMs;
  return linger.msAfter(100);
}

it("rests long while many commands are in commits, of one ledger or of many", () => {
  expect(restAfter({ commands: 32, tookMs: 8 })).toBe(300);
  expect(restAfter({ ledgers: 20, commands: 2, tookMs: 20 })).toBe(300);
});

it("rests briefly under a light load, in one stall, and once the load is over", () => {
  expect(restAfter({ commands: 6, tookMs: 3 })).toBe(15);
  expect(restAfter({ ledgers: 20, commands: 1, tookMs: 2, pauseMs: 50 })).toBe(15);
  expect(restAfter({ commands: 1_000, tookMs: 5_000 })).toBe(15);
  expect(restAfter({ commands: 32, tookMs: 8, idleMs: 500 })).toBe(15);
});
