import {
  getCountries,
  getCountryCallingCode,
  parsePhoneNumberFromString,
  type PhoneNumber,
} from "libphonenumber-js/min";
import { dialled } from "../../domain/values/contact.js";

/** What people put in brackets after a country code, as in +44 (0)20. Other countries have none, or one of these. */
const TRUNK_PREFIXES = ["", "0", "1", "8", "06", "80"];
const CALLING_CODES = [...new Set(getCountries().map((country) => getCountryCallingCode(country)))];

/** A number without a country code could be any country's, so it is not interpreted. */
function international(phone: string): PhoneNumber | undefined {
  const number = parsePhoneNumberFromString(dialled(phone).replace(/^00/, "+"), { extract: false });
  return number?.isPossible() ? number : undefined;
}

/** The same for every spelling of one number: E.164 where the library knows it, and otherwise its digits. */
export const canonicalPhone = (phone: string): string => international(phone)?.number ?? dialled(phone);

/**
 * The values of `phone_key` under which a number may be stored, since old data has it as it was dialled.
 * Some may belong to other numbers, so compare what is found by `canonicalPhone`.
 */
export function possiblePhoneKeys(phone: string): string[] {
  const number = international(phone);
  if (number === undefined) return [dialled(phone)];
  const forms = TRUNK_PREFIXES.map((prefix) => number.countryCallingCode + prefix + number.nationalNumber);
  return [dialled(phone), ...forms.flatMap((form) => [`+${form}`, `00${form}`])];
}

/**
 * The canonical numbers that somebody may mean who reads this one out. They leave out the country or the plus, and
 * whoever stored the number may have done the same.
 */
export function readingsOf(phone: string): string[] {
  const digits = dialled(phone);
  const number = international(digits);
  if (number) return [number.number, ...withoutPlus(number)];
  if (digits.startsWith("+")) return [digits];
  // Each calling code has its own rules for prefixes, so no one parse can stand for the others.
  const asNational = CALLING_CODES.map((defaultCallingCode) =>
    parsePhoneNumberFromString(digits, { defaultCallingCode, extract: false }),
  );
  // 011 is North America's 00.
  const asInternational = international(`+${digits.replace(/^011/, "")}`);
  return [
    digits,
    `+${digits}`,
    ...[asInternational, ...asNational].flatMap((each) => (each?.isPossible() ? [each.number] : [])),
    ...(asInternational?.isValid() ? withoutPlus(asInternational) : []),
  ];
}

const withoutPlus = ({ countryCallingCode, nationalNumber }: PhoneNumber): string[] =>
  [...TRUNK_PREFIXES, countryCallingCode].map((prefix) => prefix + nationalNumber);
