import type { Either } from "../domain/either.js";
import { AccountId } from "../domain/values/account-id.js";
import type { InvalidValue } from "../domain/values/brand.js";

const WRAPPED = /^(?:urn:uuid:(.*)|\{(.*)\})$/i;
const WITHOUT_DASHES = /^(\w{8})(\w{4})(\w{4})(\w{4})(\w{12})$/;

/** Also as .NET, Python and Windows write a UUID: in braces, as a URN or without dashes. */
export function parseAccountId(text: string): Either<InvalidValue, AccountId> {
  const plain = AccountId.parse(text);
  return plain.ok
    ? plain
    : AccountId.parse(text.trim().replace(WRAPPED, "$1$2").replace(WITHOUT_DASHES, "$1-$2-$3-$4-$5"));
}
