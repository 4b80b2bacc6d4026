import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { composed } from "./normalize.js";
import { Bio } from "./text.js";

const MARKS = Array.from({ length: 0x1f000 }, (_, code) => String.fromCodePoint(code)).filter((each) =>
  /\p{M}/u.test(each),
);
const AWKWARD = [..."\u0301\u0316\u0323\u0344\u0345\u0f73\u0f75\u0f81\u093c\u09be\u09c7\u034f"];

it("gives what the built-in gives, for long runs of any marks", () => {
  const run = fc.array(fc.oneof(fc.constantFrom(...MARKS), fc.constantFrom(...AWKWARD)), {
    maxLength: 90,
    size: "max",
  });
  const word = fc
    .tuple(fc.constantFrom("", "a", "ệ", "ᾂ", "가", "\u09c7"), run)
    .map(([base, marks]) => base + marks.join(""));
  const property = fc.property(fc.array(word, { maxLength: 3 }), (words) => {
    expect(composed(words.join(""))).toBe(words.join("").normalize("NFC"));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it("hands the built-in no long run that is out of order, and no text that is far too long", () => {
  const bio = (count: number) => `a${"\u0301".repeat(count)}${"\u0316".repeat(count)}`;
  const normalize = vi.spyOn(String.prototype, "normalize");
  const results = [Bio.parse(bio(4_000)), Bio.parse(bio(60_000))];
  const long = normalize.mock.contexts.map(String).filter(({ length }) => length > 2);
  normalize.mockRestore();

  expect(results.map(({ ok }) => ok)).toEqual([true, false]);
  expect(long).toEqual([bio(4_000).normalize("NFD")]);
});
