import { CHANGING_HOLD_COLUMNS, toHoldRow, toTransferRow } from "../../history/ledger-rows.js";
import type { Transaction } from "../../connection/transaction.js";
import { assignments } from "../../schema/columns.js";
import type { Pending } from "../unit-of-work/unit-of-work.js";

export function writeLedger(transaction: Transaction, { holds, transfers, reversed }: Pending): void {
  transaction.sendRows(
    {
      name: "write holds",
      text: `INSERT INTO holds SELECT * FROM json_populate_recordset(NULL::holds, $1)
     ON CONFLICT (transaction_id, account_id) DO UPDATE
     SET ${assignments(CHANGING_HOLD_COLUMNS, "excluded")}`,
    },
    [...holds].map(toHoldRow),
  );
  transaction.sendRows(
    {
      name: "write transfers",
      text: "INSERT INTO transfers SELECT * FROM json_populate_recordset(NULL::transfers, $1)",
    },
    transfers.map(toTransferRow),
  );
  // After the insert, since a transfer may be made and reversed in one commit.
  transaction.sendRows(
    {
      name: "write reversed amounts",
      text: `UPDATE transfers SET reversed_amounts = new.amounts
             FROM json_to_recordset($1) AS new (id text, amounts json),
                  LATERAL (SELECT ctid FROM transfers WHERE transaction_id = new.id LIMIT 1) AS found
             WHERE transfers.ctid = found.ctid`,
    },
    [...reversed.values()].map(({ transactionId, reversedAmounts }) => ({
      id: transactionId,
      amounts: reversedAmounts,
    })),
  );
}
