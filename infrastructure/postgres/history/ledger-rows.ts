import type { Hold } from "../../../domain/account/hold.js";
import type { Transfer } from "../../../domain/transfer/transfer.js";
import { isoTime } from "../../../domain/values/instant.js";

/** Selects a `Hold` from `holds`. */
export const HOLD_COLUMNS = `account_id AS "accountId", transaction_id AS "transactionId",
  json_build_object('amount', amount, 'currency', currency) AS money, expires_at AS "expiresAt", state, captured,
  placed_at AS "placedAt", placed_version AS "placedVersion", settled_at AS "settledAt", version`;

export const toHoldRow = (hold: Hold): object => ({
  account_id: hold.accountId,
  transaction_id: hold.transactionId,
  ...hold.money,
  expires_at: hold.expiresAt === null ? null : isoTime(hold.expiresAt),
  state: hold.state,
  captured: hold.captured,
  placed_at: isoTime(hold.placedAt),
  placed_version: hold.placedVersion,
  settled_at: hold.settledAt === null ? null : isoTime(hold.settledAt),
  version: hold.version,
});

/** Selects a `Transfer` for each of the ids in `$1` that has one. */
export const TRANSFERS_BY_ID = `
  SELECT transaction_id AS "transactionId", postings, reverses, created_at AS "createdAt", accounts,
         (SELECT transaction_id FROM transfers AS reversal WHERE reversal.reverses = transfers.transaction_id) AS "reversedBy"
  FROM transfers WHERE transaction_id = ANY($1)`;

export const toTransferRow = ({
  transactionId,
  createdAt,
  reverses,
  postings,
  accounts,
}: Transfer): object => ({
  transaction_id: transactionId,
  created_at: isoTime(createdAt),
  reverses,
  postings,
  accounts,
});
