import { z } from "zod";
import { STATUSES } from "../../domain/values/standing.js";

// The published language. These schemas check shapes only: the values were checked when they were
// accepted, and an event stays readable whatever the rules become. Unknown fields are ignored.

const uuid = z.guid().lowercase();
const time = z.iso.datetime();

const common = {
  eventId: uuid.describe("The same on every delivery of this event, and on no other."),
  aggregateId: uuid.describe("The same as accountId."),
  accountId: uuid,
  version: z
    .int()
    .positive()
    .describe("The account's version after this event. It counts from 1 with no gap."),
  timestamp: time.describe("When it happened. Within an account this never goes backwards."),
  createdAt: time.describe("When the account was opened."),
  updatedAt: time.describe("The same as timestamp."),
};

export const envelope = z.object({ ...common, eventType: z.string() });

const event = <Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  description: string,
  shape: Shape,
): z.ZodObject<typeof common & { eventType: z.ZodLiteral<Type> } & Shape> =>
  z.object({ ...common, eventType: z.literal(type), ...shape }).describe(description);

const money = z.object({ amount: z.int().describe("In minor units."), balanceCurrency: z.string() });
const contactInfo = z.object({ email: z.string(), phone: z.string() });
const personalInfo = z.object({ bio: z.string(), imageUrl: z.string() });
const address = z.object({
  country: z.string().nullable(),
  city: z.string().nullable(),
  postCode: z.string().nullable(),
});

const movement = {
  balance: money.describe("How much moved. Always positive."),
  balanceAfter: money,
  transactionId: z.string(),
  source: z.enum(["direct"]),
};

export const publishedEvent = z.discriminatedUnion("eventType", [
  event("ACCOUNT_CREATED_EVENT_V1", "An account was opened.", {
    contactInfo,
    personalInfo,
    address,
    currency: z.string(),
  }),
  event("ACCOUNT_BALANCE_DEPOSITED_V1", "The account's amount rose.", movement),
  event("ACCOUNT_BALANCE_WITHDRAW_V1", "The account's amount fell.", movement),
  event("ACCOUNT_STATUS_CHANGED_V1", "The account's plan was set.", { status: z.enum(STATUSES) }),
  event("ACCOUNT_CONTACT_INFO_CHANGED_V1", "The email and phone were set.", { contactInfo }),
  event("ACCOUNT_PERSONAL_INFO_UPDATED_V1", "The bio and image were set.", { personalInfo }),
  event("ACCOUNT_ADDRESS_CHANGED_V1", "The address was set.", { address }),
]);

export type EventEnvelope = z.infer<typeof envelope>;
export type PublishedEvent = z.infer<typeof publishedEvent>;
export type EventType = PublishedEvent["eventType"];
