import type { CurrencyUseCases } from "../../../application/use-cases.js";
import { Currency } from "../../../domain/values/currency.js";
import { Posting } from "../../../domain/values/posting.js";
import { definedCurrency } from "../../defined-currency.js";
import type { FieldError } from "../problems/failures.js";

export interface UndefinedCurrency extends FieldError {
  readonly code: string;
}

const member = (value: unknown, name: string): unknown =>
  value instanceof Object ? Reflect.get(value, name) : undefined;

/** The well-formed codes in a body that this process does not know. A schema cannot tell, since that takes the database. */
export function undefinedCurrencies(body: unknown, currencies: CurrencyUseCases): UndefinedCurrency[] {
  const found: UndefinedCurrency[] = [];
  function check(value: unknown, field: string): void {
    // Nearly every code is sent as it is stored, and needs no parsing.
    if (typeof value !== "string" || currencies.decimalsOf(value) !== undefined) return;
    const code = Currency.parse(value);
    if (!code.ok) return;
    const defined = definedCurrency(code.value, currencies);
    if (!defined.ok) found.push({ field, code: code.value, message: defined.error.message });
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
