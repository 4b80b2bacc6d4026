import type { Account, Change } from "../../domain/account/account.js";
import type { AccountClosed } from "../../domain/account/errors.js";
import type { ContactInfo } from "../../domain/account/profile.js";
import { flatMap, map, type Either } from "../../domain/either.js";
import type { AccountId } from "../../domain/values/account-id.js";
import type { Instant } from "../../domain/values/instant.js";
import type { Records } from "./account-repository.js";
import { existing, type Command } from "./command.js";
import type { AccountNotFound, EmailTaken, PhoneTaken } from "./errors.js";
import { contactsAreFree } from "./unique-contacts.js";
import type { EmailRejected } from "./verifiers.js";

/** The command for any verb of `Account` that needs nothing but the account. */
export const changeAccount = <E>(
  accountId: AccountId,
  verb: (account: Account, now: Instant, records: Records) => Either<E, Change | readonly Change[]>,
): Command<E | AccountNotFound, "change"> => ({
  answers: "change",
  readSet: { accounts: [accountId] },
  decide: (records, now) =>
    flatMap(existing(records, accountId), (account) =>
      map(verb(account, now, records), (outcome) => {
        const changes = [outcome].flat();
        return { answer: { accountId, version: account.snapshot.version + changes.length }, changes };
      }),
    ),
});

export const changeContactInfo = (
  accountId: AccountId,
  contactInfo: ContactInfo,
): Command<AccountNotFound | AccountClosed | EmailTaken | PhoneTaken | EmailRejected, "change"> => ({
  ...changeAccount(accountId, (account, now, records) =>
    flatMap(account.changeContactInfo(contactInfo, now), (change) =>
      map(contactsAreFree(records, contactInfo, accountId), () => change),
    ),
  ),
  readSet: { accounts: [accountId], contactInfo },
  verify: (verifiers, origin) => verifiers.email?.(contactInfo.email, origin),
});
