import { type Either, right, flatMap } from "../../../domain/either.js";
import { invalid, type InvalidValue } from "../../../domain/values/brand.js";
import { Instant } from "../../../domain/values/instant.js";
import { parseTime } from "../../time.js";

export const DATE_ORDERS = ["dmy", "mdy"] as const;

export interface DateOptions {
  readonly dateOrder?: (typeof DATE_ORDERS)[number] | undefined;
  /** Gives a zone's offset, for times that have none. */
  readonly timeZone?: Intl.DateTimeFormat | undefined;
}

const LONGEST = 100;
const DAY_MS = 86_400_000;
const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const DATE =
  /^(?:[a-z]{3,9},? (?=\w+[ ./-]+\w+[ ,./-]+\d{4}))?([a-z]+|\d+)(?:st|nd|rd|th)?[ ./-]+([a-z]+|\d+)(?:st|nd|rd|th)?[ ,./-]+(\d{1,4})(?:(?:T|,? +)(.+))?$/i;
const CLOCK = /^(\d\d?):(\d\d)((?::\d\d(?:[.,]\d+)?)?)\s*(?:([ap])\.?m\.?)?\s*(.*)$/i;
const WRONG = invalid("must be a date like 2026-01-31, or a time like 2026-01-31T09:30:00Z");

export const zoneNamed = (timeZone: string): Intl.DateTimeFormat =>
  new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });

function offsetMs(zone: Intl.DateTimeFormat, atMs: number): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT(?:([+−-])(\d\d):(\d\d)(?::(\d\d))?)?/.exec(zone.format(atMs)) ?? [];
  return (sign === "+" ? 1_000 : -1_000) * (Number(hours) * 3_600 + Number(minutes) * 60 + Number(seconds));
}

/** An hour that the clocks repeat is taken the first time, and one that they skip counts as the next. */
function inZone(wallMs: number, zone: Intl.DateTimeFormat): Either<InvalidValue, Instant> {
  const [before, after] = [offsetMs(zone, wallMs - DAY_MS), offsetMs(zone, wallMs + DAY_MS)];
  const fits = (offset: number): boolean => offsetMs(zone, wallMs - offset) === offset;
  return Instant.parse(wallMs - (before === after || fits(before) || !fits(after) ? before : after));
}

const monthNamed = (word: string): number =>
  word.length < 3 ? 0 : MONTHS.findIndex((name) => name.startsWith(word.toLowerCase())) + 1;
const two = (number: number | string): string => String(number).padStart(2, "0");

function isoDate(
  first: string,
  second: string,
  third: string,
  { dateOrder }: DateOptions,
): Either<InvalidValue, string> {
  const [a, b] = [Number(first), Number(second)];
  if (/^\d{4}$/.test(first)) return right(`${first}-${two(monthNamed(second) || second)}-${two(third)}`);
  if (third.length !== 4) return invalid("must have a year of four digits, like 2026-01-31");
  const dayFirst = right(`${third}-${two(monthNamed(second) || second)}-${two(first)}`);
  const monthFirst = right(`${third}-${two(monthNamed(first) || first)}-${two(second)}`);
  if (Number.isNaN(a) || Number.isNaN(b)) return Number.isNaN(a) ? monthFirst : dayFirst;
  if (dateOrder !== undefined) return dateOrder === "dmy" ? dayFirst : monthFirst;
  if (a > 12 || b > 12 || a === b) return b > 12 ? monthFirst : dayFirst;
  return invalid(
    `is ambiguous: ${first} or ${second} may be the month. Add --date-order dmy or --date-order mdy`,
  );
}

/** A date alone means the start of that day, in UTC unless a zone is given. */
export function parseDate(given: string, options: DateOptions): Either<InvalidValue, Instant> {
  if (given.length > LONGEST) return WRONG;
  const text = given.replace(/\s+/g, " ").replace(/^([12]\d{3})([01]\d)([0-3]\d)$/, "$1-$2-$3");
  // What the API reads as a time has an offset of its own.
  const asInApi = /:|\dT\d/i.test(text) ? parseTime(text, "down") : WRONG;
  if (asInApi.ok) return asInApi;

  const [, first, second = "", third = "", time] = DATE.exec(text) ?? [];
  const clock = CLOCK.exec(time ?? "00:00");
  if (first === undefined || clock === null) return WRONG;
  const [, hours = "", minutes = "", seconds = "", half, offset] = clock;
  if (half !== undefined && Number(hours) > 12) return WRONG;
  const hour = half === undefined ? hours : (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0);

  const date = isoDate(first, second, third, options);
  return flatMap(
    flatMap(date, (day) => parseTime(`${day}T${two(hour)}:${minutes}${seconds}${offset || "Z"}`, "down")),
    (instant) => {
      if (offset) return right(instant);
      if (options.timeZone) return inZone(instant, options.timeZone);
      // Spreadsheets write a date alone as its midnight.
      return instant % DAY_MS === 0
        ? right(instant)
        : invalid("has no time zone. Add --time-zone, such as UTC or Europe/Prague");
    },
  );
}
