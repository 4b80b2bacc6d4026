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
])("reads %s as the first instant of March", (text) => {
  expect(parseTime(text, "down")).toEqual(right(Date.UTC(2026, 2, 1)));
});

it("rounds a fraction of a millisecond as it is told", () => {
  const text = "1970-01-01T00:00:00.0015Z";

  expect([parseTime(text, "down"), parseTime(text, "up")]).toEqual([right(1), right(2)]);
});

it.each([
  ["2026-03-01T00:00:00", /time zone/],
  ["2026-02-30", /exists/],
  ["2026-03-01T25:00:00Z", /exists/],
  ["01/03/2026", /like 2026-01-31/],
  ["1772323200", /like 2026-01-31/],
  ["0000-01-01", /years 1 to 9999/],
])("refuses %s", (text, why) => {
  expect(parseTime(text, "down")).toMatchObject({ error: { message: expect.stringMatching(why) } });
});
