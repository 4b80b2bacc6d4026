import { Account } from "../../domain/account/account.js";
import type { Opening } from "../../domain/account/opening.js";
import { personalDataAfter } from "../../domain/account/personal-data.js";
import { bind, either, found, type Steps } from "../../domain/either.js";
import { invalidRequest, type InvalidRequest } from "../../domain/invalid-request.js";
import type { AccountId } from "../../domain/values/account-id.js";
import { ISO_DECIMALS } from "../../domain/values/currency.js";
import { NOT_DEFINED } from "../currencies/currencies.js";
import { viewOf, type AccountView } from "../read-model/account-view.js";
import type { Command, Decision } from "./command.js";
import type { Records } from "./repository/account-repository.js";
import type { EmailTaken, ExternalIdTaken, PhoneTaken } from "./errors.js";
import { uniqueValuesOf } from "./repository/owner-index.js";
import { contactsAreFree, externalIdIsFree } from "./uniqueness.js";
import { verifyEmail, type EmailRejected } from "./verifiers.js";

export type OpeningError = InvalidRequest | ExternalIdTaken | EmailTaken | PhoneTaken | EmailRejected;

export function openAccount(id: AccountId, opening: Opening): Command<OpeningError, "account"> {
  const code = opening.terms.currency;
  // The account keeps the decimals for ever, so they are read in the commit. A failover may have lost the unit.
  const unit = ISO_DECIMALS.has(code) ? [] : [{ code }];
  return {
    answers: "account",
    readSet: { accounts: [], uniqueValues: uniqueValuesOf(opening.profile), records: { unit } },
    currencies: [{ field: "currency", code }],
    verify: verifyEmail(opening.profile.contactInfo),
    decide: (records) => either(decideOpening, id, opening, records),
  };
}

function* decideOpening(
  id: AccountId,
  opening: Opening,
  records: Records,
): Steps<OpeningError, Decision<AccountView>> {
  const { contactInfo, externalId } = opening.profile;
  const code = opening.terms.currency;
  const known = ISO_DECIMALS.get(code) ?? records.find("unit", { code })?.decimals;
  const decimals = yield* bind(found(known, invalidRequest("currency", NOT_DEFINED)));
  yield* bind(externalIdIsFree(records, externalId, id));
  yield* bind(contactsAreFree(records, contactInfo, id));
  const { account, changes } = Account.openWith(id, opening, decimals, records.now);
  return { answer: viewOf(account.snapshot, personalDataAfter(changes.map(({ event }) => event))), changes };
}
