import type { Hold } from "../../../domain/account/hold.js";
import type { Transfer } from "../../../domain/transfer/transfer.js";
import { isoTime } from "../../../domain/values/instant.js";
import type { Money } from "../../../domain/values/money.js";
import { selectList, type Columns, type RowOf } from "../schema/columns.js";

export const CHANGING_HOLD_COLUMNS = {
  state: "state",
  captured: "captured",
  settledAt: "settled_at",
  version: "version",
} as const;

export const HOLD_TABLE = {
  accountId: "account_id",
  transactionId: "transaction_id",
  expiresAt: "expires_at",
  placedAt: "placed_at",
  placedVersion: "placed_version",
  ...CHANGING_HOLD_COLUMNS,
} as const satisfies Columns<Omit<Hold, "money">>;

/** Selects a `Hold` from `holds`. */
export const HOLD_COLUMNS = selectList({
  ...HOLD_TABLE,
  money: "json_build_object('amount', amount, 'currency', currency)",
});

export const toHoldRow = (hold: Hold): RowOf<Hold, typeof HOLD_TABLE> & Money => ({
  account_id: hold.accountId,
  transaction_id: hold.transactionId,
  amount: hold.money.amount,
  currency: hold.money.currency,
  expires_at: hold.expiresAt === null ? null : isoTime(hold.expiresAt),
  state: hold.state,
  captured: hold.captured,
  placed_at: isoTime(hold.placedAt),
  placed_version: hold.placedVersion,
  settled_at: hold.settledAt === null ? null : isoTime(hold.settledAt),
  version: hold.version,
});

export const TRANSFER_TABLE = {
  transactionId: "transaction_id",
  createdAt: "created_at",
  reverses: "reverses",
  postings: "postings",
  accounts: "accounts",
} as const satisfies Columns<Omit<Transfer, "reversedBy">>;

const REVERSED_BY =
  "(SELECT transaction_id FROM transfers AS reversal WHERE reversal.reverses = transfers.transaction_id)";

/** Selects a `Transfer` for each of the ids in `$1` that has one. */
export const TRANSFERS_BY_ID = `
  SELECT ${selectList({ ...TRANSFER_TABLE, reversedBy: REVERSED_BY })} FROM transfers WHERE transaction_id = ANY($1)`;

export const toTransferRow = (transfer: Transfer): RowOf<Transfer, typeof TRANSFER_TABLE> => ({
  transaction_id: transfer.transactionId,
  created_at: isoTime(transfer.createdAt),
  reverses: transfer.reverses,
  postings: transfer.postings,
  accounts: transfer.accounts,
});
