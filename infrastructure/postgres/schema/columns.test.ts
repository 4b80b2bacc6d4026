import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { ACCOUNT_TABLE } from "../accounts/account-rows.js";
import { HOLD_TABLE, TRANSFER_TABLE } from "../history/ledger-rows.js";

const migrations = readdirSync("migrations")
  .map((name) => readFileSync(`migrations/${name}`, "utf8").replace(/--.*/g, ""))
  .join("");

// `json_populate_recordset` drops a key that has no column, and says nothing.
it.each([
  ["accounts", ACCOUNT_TABLE],
  ["holds", HOLD_TABLE],
  ["transfers", TRANSFER_TABLE],
])("a migration makes every column of %s that the code names", (table, columns) => {
  const definitions = migrations.match(new RegExp(`(CREATE|ALTER) TABLE ${table}\\b[^;]*`, "g"))!.join();

  expect(
    Object.values(columns).filter((column) => !new RegExp(`(\\n|COLUMN) +${column} `).test(definitions)),
  ).toEqual([]);
});
