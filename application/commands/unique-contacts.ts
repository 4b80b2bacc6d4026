import type { ContactInfo } from "../../domain/account/profile.js";
import { done, left, type Either } from "../../domain/either.js";
import type { AccountId } from "../../domain/values/account-id.js";
import type { Records } from "./account-repository.js";
import type { EmailTaken, PhoneTaken } from "./errors.js";

/** A rule about all accounts together, which is why no single `Account` can decide it. */
export function contactsAreFree(
  records: Records,
  { email, phone }: ContactInfo,
  claimant: AccountId,
): Either<EmailTaken | PhoneTaken, undefined> {
  if ((records.ownerOfEmail(email) ?? claimant) !== claimant) return left({ kind: "EmailTaken" });
  if ((records.ownerOfPhone(phone) ?? claimant) !== claimant) return left({ kind: "PhoneTaken" });
  return done;
}
