import { expect, it } from "vitest";
import { accumulate, bind, either, eitherAsync, left, right } from "./either.js";

it("binds values until the first error, and still runs finally", () => {
  const steps: string[] = [];
  const result = either(function* () {
    try {
      steps.push(yield* bind(right("first")));
      yield* bind(left("stop"));
      steps.push("never");
    } finally {
      steps.push("finally");
    }
  });

  expect([result, steps]).toEqual([left("stop"), ["first", "finally"]]);
});

it("binds in async code, and lets a bug stay an exception", async () => {
  const sum = eitherAsync(async function* () {
    return (yield* bind(await Promise.resolve(right(1)))) + (yield* bind(right(2)));
  });
  const bug = eitherAsync(async function* () {
    yield* bind(right(1));
    throw new TypeError("a bug");
  });

  await expect(bug).rejects.toThrow(TypeError);
  expect(await sum).toEqual(right(3));
});

it("accumulates every error", () => {
  expect(accumulate([right(1), left("a"), left("b")])).toEqual(left(["a", "b"]));
  expect(accumulate([right(1), right(2)])).toEqual(right([1, 2]));
});
