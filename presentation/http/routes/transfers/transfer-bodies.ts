import { z } from "zod";
import { noFieldLeft } from "../../../../domain/fields.js";
import type { Transfer } from "../../../../domain/transfer/transfer.js";
import { isoTime } from "../../../../domain/values/instant.js";
import { Posting } from "../../../../domain/values/posting.js";
import { int64 } from "../accounts/responses.js";
import { accountId, addressableId, amount, currency, listOf, parsedBy } from "../../input/fields.js";

const posting = parsedBy(
  z.strictObject({ from: accountId, to: accountId, amount, currency }).meta({ id: "Posting" }),
  ({ from, to, amount, currency }) => Posting.parse({ from, to, money: { amount, currency } }),
);

export const transferOrder = z.strictObject({
  transactionId: addressableId,
  postings: listOf(posting, 1, Posting.maxPerTransfer),
});

export const transferSchema = z
  .object({
    transactionId: z.string(),
    postings: z.array(z.object({ from: z.guid(), to: z.guid(), amount: int64, currency: z.string() })),
    accounts: z
      .array(z.object({ accountId: z.guid(), version: int64, amount: int64 }))
      .readonly()
      .describe("Each account as the transfer left it."),
    reverses: z.string().nullable().describe("The transfer that this one undoes."),
    reversedBy: z.string().nullable().describe("The transfer that has undone this one."),
    createdAt: z.iso.datetime(),
  })
  .meta({ id: "Transfer" });

export type TransferBody = z.infer<typeof transferSchema>;

export function toTransferBody(transfer: Transfer): TransferBody {
  const { transactionId, postings, accounts, reverses, reversedBy, createdAt, ...rest } = transfer;
  noFieldLeft(rest);
  return {
    transactionId,
    postings: postings.map(({ from, to, money }) => ({
      from,
      to,
      amount: money.amount,
      currency: money.currency,
    })),
    accounts: accounts.map(({ accountId, version, amount }) => ({ accountId, version, amount })),
    reverses,
    reversedBy,
    createdAt: isoTime(createdAt),
  };
}
