import type { ContactInfo } from "../../domain/account/profile.js";
import { done, left, type Either } from "../../domain/either.js";
import type { AccountId } from "../../domain/values/account-id.js";
import { dialled } from "../../domain/values/contact.js";
import type { Records } from "./account-repository.js";
import type { EmailTaken, PhoneTaken } from "./errors.js";

/** A rule about all accounts together, which is why no single `Account` can decide it. */
export function contactsAreFree(
  records: Records,
  { email, phone }: ContactInfo,
  claimant: AccountId,
): Either<EmailTaken | PhoneTaken, undefined> {
  // An account may keep what it has, even if release 1 gave another spelling of it to somebody else.
  const current = records.account(claimant)?.snapshot.contactInfo;
  const keepsEmail = current?.email === email;
  const keepsPhone = dialled(current?.phone ?? "") === dialled(phone);
  const isAnother = (id: AccountId): boolean => id !== claimant;
  if (!keepsEmail && records.ownersOfEmail(email).some(isAnother)) return left({ kind: "EmailTaken" });
  if (!keepsPhone && records.ownersOfPhone(phone).some(isAnother)) return left({ kind: "PhoneTaken" });
  return done;
}
