import { Account } from "../../domain/account/account.js";
import type { Profile } from "../../domain/account/profile.js";
import { map } from "../../domain/either.js";
import type { AccountId } from "../../domain/values/account-id.js";
import type { Currency } from "../../domain/values/currency.js";
import type { Command } from "./command.js";
import type { EmailTaken, PhoneTaken } from "./errors.js";
import { contactsAreFree } from "./unique-contacts.js";
import type { EmailRejected } from "./verifiers.js";

export const openAccount = (
  id: AccountId,
  profile: Profile,
  currency: Currency,
): Command<EmailTaken | PhoneTaken | EmailRejected, "account"> => ({
  answers: "account",
  readSet: { accounts: [], contactInfo: profile.contactInfo },
  verify: (verifiers, origin) => verifiers.email?.(profile.contactInfo.email, origin),
  decide: (records, now) =>
    map(contactsAreFree(records, profile.contactInfo, id), () => {
      const change = Account.open(id, profile, currency, now);
      return { answer: change.account.snapshot, changes: [change] };
    }),
});
