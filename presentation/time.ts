import { z } from "zod";
import { map, right, type Either } from "../domain/either.js";
import { invalid, type InvalidValue } from "../domain/values/brand.js";
import { PlainDate, type Calendar, type When } from "../domain/values/calendar.js";
import { Instant, isoTime } from "../domain/values/instant.js";

// A space stands for a plus, which is what a query string makes of one that was not escaped.
const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)?(Z|[+ -]\d\d(?::?\d\d)?)?)?$/i;
const PLAIN_DATE = /^\d{4}-\d\d-\d\d$/;
const exact = z.iso.datetime({ offset: true });

const MAX_LENGTH = 200;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/** Rewrites the forms that other languages print. Each of them is unambiguous. */
function asIso(text: string): string {
  const date = (year: string, month: string, day: string): string =>
    `${year}-${String(MONTHS.indexOf(month.toLowerCase()) + 1).padStart(2, "0")}-${day.padStart(2, "0")} `;
  return (
    text
      .replaceAll("\u2212", "-")
      // A zone's name after its offset: Java's [Europe/Paris], JavaScript's (CET), Go's CET.
      .replace(
        /(?<=\dZ|:\d\d(?:[.,]\d+)?(?: ?GMT| )?[+ -]\d\d:?\d\d)(?:(?:\[[^\]]*\])+| \(.*\)| [A-Z]{2,5})$/,
        "",
      )
      // HTTP's and email's Sat, 31 Jan 2026, and JavaScript's Sat Jan 31 2026.
      .replace(
        /^(?:[a-z]{3}, )?(\d\d?) ([a-z]{3}) (\d{4}) /i,
        (_, day: string, month: string, year: string) => date(year, month, day),
      )
      .replace(/^[a-z]{3} ([a-z]{3}) (\d\d) (\d{4}) /i, (_, month: string, day: string, year: string) =>
        date(year, month, day),
      )
      // ISO 8601's basic format.
      .replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)/i, "$1-$2-$3T$4:$5:$6")
      .replace(/ ?(?:UTC|GMT)$/i, "Z")
      .replace(/(?: ?(?:UTC|GMT)| )(?=[+ -]\d\d(?::?\d\d)?$)/i, "")
  );
}

/** Which way to take a time that falls between two milliseconds. */
export type Rounding = "down" | "up";

/** ISO 8601 with an offset, or a plain date, which is read as UTC's. */
export function parseTime(text: string, rounding: Rounding): Either<InvalidValue, Instant> {
  const [, date, clock, seconds = "00", fraction = "", zone] =
    TIME.exec(text.length > MAX_LENGTH ? "" : asIso(text.trim())) ?? [];
  if (date === undefined)
    return invalid("must be a time like 2026-01-31T09:30:00Z, or a date like 2026-01-31");
  if (clock !== undefined && zone === undefined)
    return invalid("needs a time zone: end it with Z or an offset like +01:00");

  const digits = (zone ?? "").replace(/\D/g, "").padEnd(4, "0");
  const offset = `${zone?.startsWith("-") ? "-" : "+"}${digits.slice(0, 2)}:${digits.slice(2)}`;
  const whole = `${date}T${clock ?? "00:00"}:${seconds}.${fraction.padEnd(3, "0").slice(0, 3)}${offset}`;
  // Date.parse alone would turn 30 February into March.
  if (!exact.safeParse(whole).success) return invalid("is not a day or a time that exists");
  const epochMs = Date.parse(whole) + (rounding === "up" && /[1-9]/.test(fraction.slice(3)) ? 1 : 0);
  // Callers send their largest date for "no end", and rounding or an offset can take that into the year 10000.
  return date === "9999-12-31" ? right(Instant.nearest(epochMs)) : Instant.parse(epochMs);
}

/** The same, but a plain date is left for the ledger's calendar to read. */
export const parseWhen = (text: string, rounding: Rounding): Either<InvalidValue, When> =>
  map(parseTime(text, rounding), (instant) =>
    PLAIN_DATE.test(asIso(text.trim()).trim()) ? new PlainDate(instant) : instant,
  );

/** For people. In UTC, the start of 1 April in Prague would read as 31 March. */
export const describeTime = (instant: Instant, calendar: Calendar): string =>
  calendar.startOf("day", instant) === instant
    ? `${calendar.dateOf(instant)} in ${calendar.timeZone}`
    : isoTime(instant);
