import { expect, it } from "vitest";
import { right } from "../domain/either.js";
import { parseTime } from "./time.js";

it.each([
  "2026-03-01T00:00:00Z",
  "2026-03-01",
  "2026-03-01t00:00z",
  "2026-03-01T02:00:00+02:00",
  "2026-03-01T02:00:00 02:00",
  "2026-03-01 05:30:00.000+0530",
  "2026-02-28T19:00:00-05",
  "2026-02-28T19:00:00\u221205:00",
  "2026-03-01T01:00+01:00[Europe/Paris]",
  "2026-03-01T00:00Z[UTC]",
  "2026-03-01 01:00:00 +0100 CET",
  "2026-03-01 01:00:00  0100",
  "2026-03-01 00:00:00 UTC",
  "2026-03-01 00:00 UTC",
  "20260301T000000Z",
  "Sun, 01 Mar 2026 00:00:00 GMT",
  "Sat, 28 Feb 2026 19:00:00 -0500",
  "Sun Mar 01 2026 01:00:00 GMT+0100 (Central European Standard Time)",
])("reads %s as the first instant of March", (text) => {
  expect(parseTime(text, "down")).toEqual(right(Date.UTC(2026, 2, 1)));
});

it("rounds a fraction of a millisecond as it is told", () => {
  const text = "1970-01-01T00:00:00.0015Z";

  expect([parseTime(text, "down"), parseTime(text, "up")]).toEqual([right(1), right(2)]);
});

it.each([
  ["2026-03-01T00:00:00", /time zone/],
  ["2026-03-01 00:00:00 CST", /like 2026-01-31/],
  ["2026-03-01 00:00 CST", /time zone|like/],
  ["2026-02-30", /exists/],
  ["2026-03-01T25:00:00Z", /exists/],
  ["01/03/2026", /like 2026-01-31/],
  ["1772323200", /like 2026-01-31/],
  ["0000-01-01", /years 1 to 9999/],
])("refuses %s", (text, why) => {
  expect(parseTime(text, "down")).toMatchObject({ error: { message: expect.stringMatching(why) } });
});
