import { z } from "zod";
import type { MovementEvent } from "../../../../application/queries/history.js";
import { SOURCES } from "../../../../domain/account/events.js";
import { int64 } from "../accounts/responses.js";

export const lineSchema = z
  .object({
    version: int64,
    timestamp: z.iso.datetime(),
    transactionId: z.string(),
    source: z.enum(SOURCES),
    amount: int64.describe("Negative when money left."),
    balanceAfter: int64,
    currency: z.string(),
    postingIndex: z.int().optional().describe("For a transfer."),
    counterpartyAccountId: z.guid().optional().describe("For a transfer."),
    eventId: z.guid(),
  })
  .meta({ id: "StatementLine" });

export type Line = z.infer<typeof lineSchema>;

export const toLine = (event: MovementEvent): Line => ({
  version: event.version,
  timestamp: event.timestamp,
  transactionId: event.transactionId,
  source: event.source,
  amount: event.eventType === "ACCOUNT_BALANCE_DEPOSITED_V1" ? event.balance.amount : -event.balance.amount,
  balanceAfter: event.balanceAfter.amount,
  currency: event.balance.balanceCurrency,
  postingIndex: event.postingIndex,
  counterpartyAccountId: event.counterpartyAccountId,
  eventId: event.eventId,
});
