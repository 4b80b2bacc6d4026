import type { CurrencyUseCases } from "../../../application/use-cases.js";
import { Currency } from "../../../domain/values/currency.js";
import { Posting } from "../../../domain/values/posting.js";
import type { FieldError } from "../problems/failures.js";

const MESSAGE = "must be an ISO 4217 currency code, like USD, or a unit that has been defined";

export interface UndefinedCurrency extends FieldError {
  readonly code: string;
}

const member = (value: unknown, name: string): unknown =>
  value instanceof Object ? Reflect.get(value, name) : undefined;

/** The well-formed codes in a body that this process does not know. A schema cannot tell, since that takes the database. */
export function undefinedCurrencies(body: unknown, currencies: CurrencyUseCases): UndefinedCurrency[] {
  const found: UndefinedCurrency[] = [];
  function check(value: unknown, field: string): void {
    const code =
      typeof value === "string" && currencies.decimalsOf(value) === undefined
        ? Currency.parse(value)
        : undefined;
    if (code?.ok && currencies.decimalsOf(code.value) === undefined)
      found.push({ field, code: code.value, message: MESSAGE });
  }
  check(member(body, "currency"), "currency");
  check(member(member(body, "balance"), "balanceCurrency"), "balance.balanceCurrency");
  const postings = member(body, "postings");
  if (Array.isArray(postings) && postings.length <= Posting.maxPerTransfer)
    postings.forEach((posting: unknown, index) =>
      check(member(posting, "currency"), `postings.${index}.currency`),
    );
  return found;
}
