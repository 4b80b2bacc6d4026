import type { JournalAudit } from "../../../application/verify/verify-service.js";
import { BY_INDEX, type Database } from "../database.js";
import { attempt } from "../errors.js";

/** It reads all of each account's history. */
const TIMEOUT_MS = 600_000;

// One statement, and so one snapshot: live commits cannot make the two sides disagree.
const DISCREPANCIES = `
  SELECT id AS "accountId", detail FROM accounts,
    LATERAL (SELECT count(*) AS entries, coalesce(sum(movement), 0) AS moved,
                    min(version) FILTER (WHERE amount_after <> running) AS first_wrong
             FROM (SELECT version, movement, amount_after, coalesce(sum(movement) OVER (ORDER BY version), 0) AS running
                   FROM journal WHERE account_id = id) AS entry) AS history,
    LATERAL (SELECT coalesce(sum(holds.amount), 0) AS on_hold FROM holds WHERE account_id = id AND holds.state = 'OPEN') AS open,
    LATERAL concat_ws('; ',
      CASE WHEN moved <> amount THEN format('the amount is %s, and the journal adds up to %s', amount, moved) END,
      CASE WHEN entries <> version THEN format('the version is %s, and the journal has %s entries', version, entries) END,
      CASE WHEN on_hold <> held THEN format('%s is held, and the open holds add up to %s', held, on_hold) END,
      'the running balance is wrong from version ' || first_wrong) AS detail
  WHERE id = ANY($1) AND detail <> ''`;

export const journalAudit = (database: Database): JournalAudit => ({
  discrepancies: (ids) =>
    attempt(
      database.transaction({ ...BY_INDEX, statement_timeout: TIMEOUT_MS }, (transaction) =>
        transaction.query({ text: DISCREPANCIES, values: [ids], timeoutMs: TIMEOUT_MS }),
      ),
    ),
});
