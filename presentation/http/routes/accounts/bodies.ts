import { z } from "zod";
import { Email, Phone } from "../../../../domain/values/contact.js";
import { ImageUrl } from "../../../../domain/values/image-url.js";
import { Metadata } from "../../../../domain/values/metadata.js";
import { Bio, PlaceName, PostCode } from "../../../../domain/values/text.js";
import { accountId, parsedBy, text } from "../../input/fields.js";

export const ACCOUNTS = "/api/v1/accounts";
export const ACCOUNT = `${ACCOUNTS}/{id}`;

export const accountParams = z.object({ id: accountId });

export const email = text(Email, {
  format: "idn-email",
  description: "Unique. Letter case does not matter.",
  examples: ["ada@example.com"],
});

export const contactInfo = z
  .strictObject({
    email,
    phone: text(Phone, {
      description:
        "Unique. 6 to 20 digits, the first of which may be a +. Spaces, dots, dashes and brackets do not count.",
      pattern: String.raw`^[ .()-]*[+0-9]([ .()-]*[0-9]){5,19}[ .()-]*$`,
      examples: ["+44 20 7946 0000"],
    }),
  })
  .meta({ id: "ContactInfo" });

export const personalInfo = z
  .strictObject({
    bio: text(Bio, { examples: ["Collects mechanical calculators."] }).prefault(""),
    imageUrl: text(ImageUrl, {
      description: "An http or https URL, or empty.",
      pattern: String.raw`^(https?://\S+)?$`,
      examples: ["https://example.com/ada.png"],
    }).prefault(""),
  })
  .meta({ id: "PersonalInfo" });

export const address = z
  .strictObject({
    country: text(PlaceName, { examples: ["United Kingdom"] })
      .nullable()
      .default(null),
    city: text(PlaceName, { examples: ["London"] })
      .nullable()
      .default(null),
    postCode: text(PostCode, { examples: ["SW1Y 4LE"] })
      .nullable()
      .default(null),
  })
  .meta({ id: "Address" });

export const metadata = parsedBy(
  z.unknown().meta({
    type: "object",
    maxProperties: Metadata.maxEntries,
    propertyNames: { minLength: 1, maxLength: Metadata.maxKeyLength },
    additionalProperties: { type: "string", maxLength: Metadata.maxValueLength },
    examples: [{ crm: "4711" }],
  }),
  Metadata.parse,
);
