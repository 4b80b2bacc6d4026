import type { Email, Phone } from "../values/contact.js";
import type { ImageUrl } from "../values/image-url.js";
import type { Bio, PlaceName, PostCode } from "../values/text.js";

export interface ContactInfo {
  readonly email: Email;
  readonly phone: Phone;
}

export interface PersonalInfo {
  readonly bio: Bio;
  readonly imageUrl: ImageUrl;
}

export interface Address {
  readonly country: PlaceName | null;
  readonly city: PlaceName | null;
  readonly postCode: PostCode | null;
}

/** What it takes to open an account. */
export interface Profile {
  readonly contactInfo: ContactInfo;
  readonly personalInfo: PersonalInfo;
  readonly address: Address;
}
