import { z } from "zod";
import { HOLD_STATES, type Hold } from "../../../../domain/account/hold.js";
import { isoTime } from "../../../../domain/values/instant.js";
import { int64, moneySchema } from "../accounts/responses.js";

export const holdSchema = z
  .object({
    accountId: z.guid(),
    transactionId: z.string(),
    balance: moneySchema.describe("What was set aside."),
    state: z.enum(HOLD_STATES),
    capturedAmount: int64,
    expiresAt: z.iso.datetime().nullable(),
    createdAt: z.iso.datetime(),
    settledAt: z.iso.datetime().nullable().describe("When it was captured, released or recorded as expired."),
    version: int64.describe("The account's version when the hold last changed."),
  })
  .meta({ id: "Hold" });

export const toHoldBody = (hold: Hold): z.infer<typeof holdSchema> => ({
  accountId: hold.accountId,
  transactionId: hold.transactionId,
  balance: { amount: hold.money.amount, balanceCurrency: hold.money.currency },
  state: hold.state,
  capturedAmount: hold.captured,
  expiresAt: hold.expiresAt === null ? null : isoTime(hold.expiresAt),
  createdAt: isoTime(hold.placedAt),
  settledAt: hold.settledAt === null ? null : isoTime(hold.settledAt),
  version: hold.version,
});
