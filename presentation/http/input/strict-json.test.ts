import fc from "fast-check";
import { expect, it } from "vitest";
import { parseStrictJson, REPEATED } from "./strict-json.js";

it("reads what JSON.parse reads, where nothing is in doubt", async () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(
        fc.integer(),
        fc.boolean(),
        fc.constant(null),
        fc.string({ unit: fc.constantFrom(...'"\\.,{}[]:e-é') }),
      ),
      fc.array(tie("value")),
      fc.dictionary(fc.string(), tie("value")),
    ),
  }));
  await fc.assert(
    fc.asyncProperty(value, fc.nat(2), async (json, indent) => {
      const text = JSON.stringify(json, null, indent);
      expect(await parseStrictJson(text)).toEqual({ ok: true, value: JSON.parse(text) });
    }),
    { seed: 1, numRuns: 500 },
  );
});

it.each([
  ['{"a": 1, "b": {"a": 2}, "\\u0061": 3}', { a: REPEATED, b: { a: 2 } }],
  ['{"a": {"length": 1.5}, "a": []}', { a: REPEATED }],
  ['[{}, "a", {"a": 1, "a": 1.0}]', [{}, "a", { a: REPEATED }]],
  ["[12.00, 1e3, 10000000000000000001e-19, -4]", [0.5, 1000, 0.5, -4]],
])("marks what is in doubt in %s", async (text, value) => {
  expect(await parseStrictJson(text)).toEqual({ ok: true, value });
});
