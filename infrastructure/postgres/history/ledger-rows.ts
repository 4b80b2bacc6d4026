import type { Hold } from "../../../domain/account/hold.js";
import { PLAIN_TERMS, sameTerms, type Transfer } from "../../../domain/transfer/transfer.js";
import { hasDetails, NO_DETAILS } from "../../../domain/values/details.js";
import { isoTime } from "../../../domain/values/instant.js";
import type { Money } from "../../../domain/values/money.js";
import { selectList, type Columns, type RowOf } from "../schema/columns.js";

/** A column is NULL where its field has the default, as in every row of release 1. */
type WithNull<Record, Fields extends keyof Record> = Omit<Record, Fields> & {
  readonly [F in Fields]: Record[F] | null;
};

export const CHANGING_HOLD_COLUMNS = {
  state: "state",
  captured: "captured",
  drawn: "drawn",
  settledAt: "settled_at",
  version: "version",
} as const;

export const HOLD_TABLE = {
  accountId: "account_id",
  transactionId: "transaction_id",
  expiresAt: "expires_at",
  details: "details",
  placedAt: "placed_at",
  placedVersion: "placed_version",
  ...CHANGING_HOLD_COLUMNS,
} as const satisfies Columns<Omit<Hold, "money">>;

/** Selects a `Hold` from `holds`. */
export const HOLD_COLUMNS = selectList({
  ...HOLD_TABLE,
  drawn: "coalesce(drawn, 0)",
  details: `coalesce(details, '${JSON.stringify(NO_DETAILS)}')`,
  money: "json_build_object('amount', amount, 'currency', currency)",
});

export const toHoldRow = (hold: Hold): RowOf<WithNull<Hold, "details">, typeof HOLD_TABLE> & Money => ({
  account_id: hold.accountId,
  transaction_id: hold.transactionId,
  amount: hold.money.amount,
  currency: hold.money.currency,
  expires_at: hold.expiresAt === null ? null : isoTime(hold.expiresAt),
  state: hold.state,
  captured: hold.captured,
  drawn: hold.drawn,
  details: hasDetails(hold.details) ? hold.details : null,
  placed_at: isoTime(hold.placedAt),
  placed_version: hold.placedVersion,
  settled_at: hold.settledAt === null ? null : isoTime(hold.settledAt),
  version: hold.version,
});

/** `reverses` is unique, so it names the original only in the reversal that returned the last of it. */
interface StoredTransfer extends WithNull<
  Omit<Transfer, "reversedBy" | "isPartial">,
  "details" | "terms" | "reversedAmounts"
> {
  readonly reversesPart: Transfer["reverses"];
}

export type TransferRow = StoredTransfer & Pick<Transfer, "reversedBy">;

export const TRANSFER_TABLE = {
  transactionId: "transaction_id",
  createdAt: "created_at",
  reverses: "reverses",
  reversesPart: "reverses_part",
  postings: "postings",
  accounts: "accounts",
  details: "details",
  terms: "terms",
  reversedAmounts: "reversed_amounts",
} as const satisfies Columns<StoredTransfer>;

/** Selects a `TransferRow` from the row called `source`. */
export const transferColumns = (source: string): string =>
  selectList({
    ...TRANSFER_TABLE,
    reversedBy: `(SELECT transaction_id FROM transfers AS reversal WHERE reversal.reverses = ${source}.transaction_id)`,
  });

export const TRANSFERS_BY_ID = `SELECT ${transferColumns("transfers")} FROM transfers WHERE transaction_id = ANY($1)`;

export const toTransfer = ({ reversesPart, ...row }: TransferRow): Transfer => ({
  ...row,
  reverses: row.reverses ?? reversesPart,
  isPartial: reversesPart !== null,
  details: row.details ?? NO_DETAILS,
  terms: row.terms ?? PLAIN_TERMS,
  reversedAmounts: row.postings.map(({ money }, index) =>
    row.reversedBy === null ? (row.reversedAmounts?.[index] ?? 0) : money.amount,
  ),
});

export const toTransferRow = (transfer: Transfer): RowOf<StoredTransfer, typeof TRANSFER_TABLE> => ({
  transaction_id: transfer.transactionId,
  created_at: isoTime(transfer.createdAt),
  reverses: transfer.isPartial ? null : transfer.reverses,
  reverses_part: transfer.isPartial ? transfer.reverses : null,
  postings: transfer.postings,
  accounts: transfer.accounts,
  details: hasDetails(transfer.details) ? transfer.details : null,
  terms: sameTerms(PLAIN_TERMS, transfer.terms) ? null : transfer.terms,
  reversed_amounts: null,
});
