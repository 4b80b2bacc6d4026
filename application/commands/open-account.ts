import { Account } from "../../domain/account/account.js";
import type { Opening } from "../../domain/account/profile.js";
import { map, provided } from "../../domain/either.js";
import type { AccountId } from "../../domain/values/account-id.js";
import type { Command } from "./command.js";
import type { EmailTaken, ExternalIdTaken, PhoneTaken } from "./errors.js";
import { contactsAreFree, externalIdIsFree } from "./uniqueness.js";
import { verifyEmail, type EmailRejected } from "./verifiers.js";

export type OpeningError = ExternalIdTaken | EmailTaken | PhoneTaken | EmailRejected;

export function openAccount(id: AccountId, opening: Opening): Command<OpeningError, "account"> {
  const { contactInfo, externalId } = opening.profile;
  return {
    answers: "account",
    readSet: { accounts: [], contactInfo, externalId },
    verify: verifyEmail(contactInfo),
    decide: (records, now) =>
      map(
        provided<OpeningError>(
          externalIdIsFree(records, externalId, id),
          contactsAreFree(records, contactInfo, id),
        ),
        () => {
          const { account, changes } = Account.openWith(id, opening, now);
          return { answer: account.snapshot, changes };
        },
      ),
  };
}
