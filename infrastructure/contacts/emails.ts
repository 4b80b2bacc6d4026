import { domainToASCII, domainToUnicode } from "node:url";

const INTERNATIONAL_DOMAIN = /@.*(?:\P{ASCII}|xn--)/u;

export const hasInternationalDomain = (email: string): boolean => INTERNATIONAL_DOMAIN.test(email);

function withDomain(email: string, convert: (domain: string) => string): string {
  const [name = "", domain = ""] = email.split("@");
  return `${name}@${convert(domain) || domain}`;
}

/** The same for every spelling of one address: its domain as DNS has it. */
export const canonicalEmail = (email: string): string =>
  hasInternationalDomain(email) ? withDomain(email, domainToASCII) : email;

/** The spellings under which an address may be stored, the given one first. */
export const emailSpellings = (email: string): string[] =>
  hasInternationalDomain(email)
    ? [...new Set([email, canonicalEmail(email), withDomain(email, domainToUnicode)])]
    : [email];
