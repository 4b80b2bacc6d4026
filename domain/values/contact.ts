import { flatMap, right } from "../either.js";
import { invalid, type Brand } from "./brand.js";
import { parseText, type TextType } from "./text.js";

const ATOM = String.raw`[^\s\p{C}@.,;:<>()[\]\\"]+`;
const LABEL = String.raw`[\p{L}\p{M}\p{N}_-]+`;
const ADDRESS = new RegExp(String.raw`^${ATOM}(\.${ATOM})*@${LABEL}(\.${LABEL})+$`, "u");

/** Trimmed and in lower case, so that two spellings of one address are one value. */
export type Email = Brand<string, "Email">;

export const Email: TextType<Email> = {
  minLength: 5,
  maxLength: 254,
  parse: (value) =>
    flatMap(parseText(value.trim().toLowerCase(), 0, Email.maxLength), (email) =>
      ADDRESS.test(email) ? right(email as Email) : invalid("must be an email address, like ada@example.com"),
    ),
};

const SEPARATORS = /[\s.()[\]\p{Pd}]/gu;
const DIALLED = /^(?=.{6,20}$)\+?\d+$/;

/** Kept as it was typed. Compare phones by `phoneKey`. */
export type Phone = Brand<string, "Phone">;

/** The number as it is dialled, which is what must be unique. */
export const phoneKey = (phone: string): string => phone.replace(SEPARATORS, "");

export const Phone: TextType<Phone> = {
  minLength: 6,
  maxLength: 40,
  parse: (value) =>
    flatMap(parseText(value.trim(), 0, Phone.maxLength), (phone) =>
      DIALLED.test(phoneKey(phone))
        ? right(phone as Phone)
        : invalid(
            "must be 6 to 20 digits, the first of which may be a +, apart from spaces, dots, dashes and brackets",
          ),
    ),
};
