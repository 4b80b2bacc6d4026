import fc from "fast-check";
import { expect, it } from "vitest";
import { right } from "../either.js";
import { AccountId } from "./account-id.js";
import { Email, Phone, dialled } from "./contact.js";
import { Currency, inMajorUnits, ISO_DECIMALS } from "./currency.js";
import { ImageUrl } from "./image-url.js";
import { Amount } from "./money.js";
import { Bio, PlaceName } from "./text.js";

it.each([
  [5, "USD", "0.05"],
  [12_345, "USD", "123.45"],
  [-5, "USD", "-0.05"],
  [500, "JPY", "500"],
  [1_500, "KWD", "1.500"],
])("shows %i %s as %s", (amount, currency, text) => {
  expect(inMajorUnits(amount, ISO_DECIMALS.get(currency)!)).toBe(text);
});

it("loses no digit of any amount in any currency", () => {
  fc.assert(
    fc.property(fc.maxSafeInteger(), fc.nat(Currency.maxDecimals), (amount, decimals) => {
      expect(BigInt(inMajorUnits(amount, decimals).replace(".", ""))).toBe(BigInt(amount));
    }),
    { seed: 1 },
  );
});

it("gives one value for every spelling", () => {
  expect(Email.parse(" Ada@Example.COM ")).toEqual(right("ada@example.com"));
  expect(PlaceName.parse("Zu\u0308rich")).toEqual(right("Z\u00fcrich"));
  expect(Currency.parse("eur")).toEqual(right("EUR"));
  expect(AccountId.parse("019B3A60-7C00-7000-8000-5F0E2D9C41A7")).toEqual(
    right("019b3a60-7c00-7000-8000-5f0e2d9c41a7"),
  );
  expect(dialled("+1 (555) 010.00-00")).toBe("+15550100000");
});

it("accepts again whatever it has accepted", () => {
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.emailAddress(),
    fc.webUrl(),
    fc.stringMatching(/^[+\d (]{9}$/),
  );
  fc.assert(
    fc.property(text, fc.constantFrom(Email, Phone, ImageUrl, Bio, PlaceName), (input, type) => {
      const once = type.parse(input);
      expect(once.ok ? type.parse(once.value) : once).toEqual(once);
    }),
    { seed: 1, numRuns: 1_000 },
  );
});

it("counts characters, not code units", () => {
  expect(PlaceName.parse("𠮷".repeat(100)).ok).toBe(true);
  expect(PlaceName.parse("𠮷".repeat(101)).ok).toBe(false);
});

it.each([0, -1, 1.5, 2 ** 53, NaN])("refuses the amount %d", (amount) => {
  expect(Amount.parse(amount).ok).toBe(false);
});
