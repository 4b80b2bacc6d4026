import { expect, it, vi } from "vitest";
import { SingleFlight } from "./single-flight.js";

it("shares the work for one key only while it is under way", async () => {
  const flights = new SingleFlight<number>();
  let calls = 0;
  const run = (key: string) => flights.run(key, () => Promise.resolve(++calls));

  expect(await Promise.all([run("a"), run("b"), run("a")])).toEqual([1, 2, 1]);
  expect(await run("a")).toBe(3);
});

it("does not keep a failure", async () => {
  const flights = new SingleFlight<string>();
  const work = vi.fn().mockRejectedValueOnce(new Error("down")).mockResolvedValue("up");

  await expect(flights.run("a", work)).rejects.toThrow("down");
  expect(await flights.run("a", work)).toBe("up");
});
