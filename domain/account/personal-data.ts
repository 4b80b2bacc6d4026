import { keysOf } from "../fields.js";
import type { Metadata } from "../values/metadata.js";
import type { Address, ContactInfo, Identity, PersonalInfo } from "./profile.js";

/**
 * Everything about the person behind an account. A field that is added here is stored, and is erased from
 * every store. Events must carry it under the same name.
 */
export interface PersonalData extends Identity {
  readonly contactInfo: ContactInfo | null;
  readonly personalInfo: PersonalInfo | null;
  readonly address: Address | null;
  readonly metadata: Metadata | null;
}

export const NO_PERSONAL_DATA = {
  contactInfo: null,
  personalInfo: null,
  address: null,
  metadata: null,
  name: null,
  externalId: null,
  ownerId: null,
} satisfies Record<keyof PersonalData, null>;

export const PERSONAL_FIELDS = keysOf(NO_PERSONAL_DATA);

/** What an erasure makes of an account. */
export const ERASED = { ...NO_PERSONAL_DATA, erased: true } as const;

export const personalDataOf = (account: PersonalData): PersonalData =>
  PERSONAL_FIELDS.reduce<PersonalData>(
    (data, field) => ({ ...data, [field]: account[field] }),
    NO_PERSONAL_DATA,
  );
