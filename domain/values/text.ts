import { map, right, type Either } from "../either.js";
import { invalid, type Brand, type InvalidValue } from "./brand.js";
import { composed } from "./normalize.js";

export interface TextType<T> {
  readonly minLength: number;
  readonly maxLength: number;
  readonly parse: (value: string) => Either<InvalidValue, T>;
}

/** Nearly every id is, and needs none of the slower checks. */
const PRINTABLE_ASCII = /^[ -~]*$/;
const SURROGATE_PAIR = /[\uD800-\uDBFF][\uDC00-\uDFFF]/g;
/** A character decomposes into at most four code points, or three that take two UTF-16 units each. */
const MOST_UNITS_PER_CHARACTER = 6;

/** Text that every store keeps as it is, in composed form, its length counted in code points. */
export function parseText(value: string, minLength: number, maxLength: number): Either<InvalidValue, string> {
  if (value.length >= minLength && value.length <= maxLength && PRINTABLE_ASCII.test(value))
    return right(value);
  if (value.includes("\0")) return invalid("must not contain a NUL character");
  if (!value.isWellFormed()) return invalid("must not contain half of a surrogate pair");
  if (value.length <= maxLength * MOST_UNITS_PER_CHARACTER) {
    const text = composed(value);
    const length = text.replace(SURROGATE_PAIR, "_").length;
    if (length >= minLength && length <= maxLength) return right(text);
  }
  return invalid(`must have ${minLength === 0 ? "at most" : `${minLength} to`} ${maxLength} characters`);
}

function textType<T extends string>(
  minLength: number,
  maxLength: number,
  { trim = false } = {},
): TextType<T> {
  return {
    minLength,
    maxLength,
    parse: (value) => map(parseText(trim ? value.trim() : value, minLength, maxLength), (text) => text as T),
  };
}

export type TransactionId = Brand<string, "TransactionId">;
export const TransactionId = textType<TransactionId>(1, 255);

export type Bio = Brand<string, "Bio">;
export const Bio = textType<Bio>(0, 10_000);

export type PlaceName = Brand<string, "PlaceName">;
export const PlaceName = textType<PlaceName>(1, 100, { trim: true });

export type PostCode = Brand<string, "PostCode">;
export const PostCode = textType<PostCode>(0, 20, { trim: true });

export type Name = Brand<string, "Name">;
export const Name = textType<Name>(1, 200, { trim: true });

/** The caller's own id for an account. */
export type ExternalId = Brand<string, "ExternalId">;
export const ExternalId = textType<ExternalId>(1, 255);

/** The caller's id for a customer. */
export type OwnerId = Brand<string, "OwnerId">;
export const OwnerId = textType<OwnerId>(1, 255);

export type Description = Brand<string, "Description">;
export const Description = textType<Description>(0, 500);
