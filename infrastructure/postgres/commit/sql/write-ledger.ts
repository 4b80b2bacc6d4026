import { CHANGING_HOLD_COLUMNS, toHoldRow, toTransferRow } from "../../history/ledger-rows.js";
import type { Transaction } from "../../connection/transaction.js";
import { assignments } from "../../schema/columns.js";
import type { Pending } from "../unit-of-work/unit-of-work.js";

export function writeLedger(transaction: Transaction, { holds, transfers }: Pending): void {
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
}
