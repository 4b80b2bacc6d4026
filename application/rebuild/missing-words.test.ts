import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { left, right } from "../../domain/either.js";
import { PROJECTION_VERSION } from "../read-model/generations.js";
import { unavailable } from "../runtime/unavailable.js";
import { RebuildService } from "./rebuild-service.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function maintained() {
  const lacking = new Set<string>();
  const active = { number: 1, state: "active", epoch: 1, projection: PROJECTION_VERSION };
  const store = {
    condition: async () => right("complete"),
    idsWithoutWords: vi.fn(async (): Promise<unknown> => right([...lacking])),
    get: async (_: number, ids: string[]) => right(ids.map((id) => ({ id, version: 1 }))),
    replace: async (_: number, { id }: { id: string }) => right(lacking.delete(id)),
  };
  const generations = { list: async () => right({ epoch: 1, all: [active] }) };
  const unused = undefined as never;
  const rebuilds = new RebuildService(unused, store as never, generations as never, unused, unused);

  /** Runs the maintenance every two seconds, and gives how often it searched the store. */
  async function searchesIn(seconds: number) {
    store.idsWithoutWords.mockClear();
    for (let passed = 0; passed < seconds; passed += 2) {
      vi.advanceTimersByTime(2_000);
      await rebuilds.ensureBuilt(new AbortController().signal);
    }
    return store.idsWithoutWords.mock.calls.length;
  }
  return { lacking, active, store, searchesIn };
}

it("searches once a minute while no name lacks its words", async () => {
  const { searchesIn } = maintained();
  await searchesIn(300);

  expect(await searchesIn(3_600)).toBe(60);
});

it("mends a name within a minute however late release 2 writes it, and then the next ones at once", async () => {
  const { lacking, searchesIn } = maintained();
  await searchesIn(3_600);

  lacking.add("late");
  for (let passed = 0; passed < 60 && lacking.size > 0; passed += 2) await searchesIn(2);
  expect([...lacking]).toEqual([]);

  lacking.add("next");
  await searchesIn(2);
  expect([...lacking]).toEqual([]);
});

it("searches a new generation at once, and again after a search that failed", async () => {
  const { lacking, active, store, searchesIn } = maintained();
  await searchesIn(3_600);

  active.number++;
  lacking.add("copied");
  store.idsWithoutWords.mockResolvedValueOnce(left(unavailable("MongoDB", "down")));

  expect(await searchesIn(4)).toBe(2);
  expect([...lacking]).toEqual([]);
});
