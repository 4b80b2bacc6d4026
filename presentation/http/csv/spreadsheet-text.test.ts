import fc from "fast-check";
import { expect, it } from "vitest";
import { asText } from "./spreadsheet-text.js";

it.each([
  "jan-2026",
  "MAR1",
  "SEPT2",
  "1 March 2026",
  "3-okt",
  "déc 25",
  "2026-01-31T09:30",
  "1 PM",
  "TRUE",
  "#N/A",
])("guards %s, which a spreadsheet would rewrite", (text) => expect(asText(text)).toBe(`'${text}`));

it.each(["order-17", "market-1", "t1", "a-1", "42", "a;b", "may"])("leaves %s alone", (text) =>
  expect(asText(text)).toBe(text),
);

it("lets no cell begin a formula, whatever separates, and can be undone", () => {
  const property = fc.property(fc.string({ unit: fc.constantFrom(..."x1;\t\r\n '\"=+-@") }), (text) => {
    const guarded = asText(text);
    for (const cell of guarded.split(/[;\t\r\n]/)) expect(cell).not.toMatch(/^[ "]*[=+@-]/);
    expect(guarded.replace(/(^|[;\t\r\n])'/g, "$1")).toBe(text);
  });
  fc.assert(property, { seed: 1, numRuns: 1_000 });
});
