import { expect, it } from "vitest";
import { done, left, right } from "../../domain/either.js";
import { unavailable } from "../runtime/unavailable.js";
import type { AccountEvents } from "./account-events.js";
import { projectIsolatingPoison, rejection, type Target } from "./isolate-poison-events.js";

/** Three accounts with versions 1 to 4 each. An event's index is its account's number, times ten, plus its version. */
const ACCOUNTS = [1, 2, 3].map((n) => ({
  id: String(n),
  indexes: [1, 2, 3, 4].map((version) => n * 10 + version),
  events: [1, 2, 3, 4].map((version) => ({ version })),
})) as AccountEvents[];

function storeThatRefuses(poison: number[], versions = new Map<string, number>()) {
  const target: Target = {
    versionOf: async (id) => right(versions.get(id) ?? 0),
    async project(accounts) {
      if (accounts.some(({ indexes }) => indexes.some((index) => poison.includes(index))))
        return left(rejection("no"));
      for (const { id, events } of accounts) versions.set(id, events.at(-1)!.version);
      return done;
    },
  };
  const failed = async () => {
    const result = await projectIsolatingPoison(ACCOUNTS, target);
    return result.ok && result.value.map(({ index }) => index);
  };
  return { failed, versions };
}

it("fails a poison event and its account's later ones, and projects all others", async () => {
  const { failed, versions } = storeThatRefuses([23]);

  expect(await failed()).toEqual([23, 24]);
  expect(Object.fromEntries(versions)).toEqual({ 1: 4, 2: 2, 3: 4 });
});

it("finds several", async () =>
  expect(await storeThatRefuses([14, 31]).failed()).toEqual([14, 31, 32, 33, 34]));

it("does not fail a duplicate that the store already has", async () => {
  expect(await storeThatRefuses([22], new Map([["2", 3]])).failed()).toEqual([]);
});

it("fails no event in an outage", async () => {
  const outage = left(unavailable("MongoDB", "down"));

  expect(
    await projectIsolatingPoison(ACCOUNTS, { project: async () => outage, versionOf: async () => outage }),
  ).toEqual(outage);
});
