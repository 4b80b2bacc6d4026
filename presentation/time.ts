import { z } from "zod";
import type { Either } from "../domain/either.js";
import { invalid, type InvalidValue } from "../domain/values/brand.js";
import { Instant } from "../domain/values/instant.js";

// A space stands for a plus, which is what a query string makes of one that was not escaped.
const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)?(Z|[+ -]\d\d(?::?\d\d)?)?)?$/i;
const exact = z.iso.datetime({ offset: true });

/** Which way to take a time that falls between two milliseconds. */
export type Rounding = "down" | "up";

/** ISO 8601 with an offset, or a plain date, which means the start of that day in UTC. */
export function parseTime(text: string, rounding: Rounding): Either<InvalidValue, Instant> {
  const [, date, clock, seconds = "00", fraction = "", zone] = TIME.exec(text.trim()) ?? [];
  if (date === undefined)
    return invalid("must be a time like 2026-01-31T09:30:00Z, or a date like 2026-01-31");
  if (clock !== undefined && zone === undefined)
    return invalid("needs a time zone: end it with Z or an offset like +01:00");

  const digits = (zone ?? "").replace(/\D/g, "").padEnd(4, "0");
  const offset = `${zone?.startsWith("-") ? "-" : "+"}${digits.slice(0, 2)}:${digits.slice(2)}`;
  const whole = `${date}T${clock ?? "00:00"}:${seconds}.${fraction.padEnd(3, "0").slice(0, 3)}${offset}`;
  // Date.parse alone would turn 30 February into March.
  if (!exact.safeParse(whole).success) return invalid("is not a day or a time that exists");
  return Instant.parse(Date.parse(whole) + (rounding === "up" && /[1-9]/.test(fraction.slice(3)) ? 1 : 0));
}
