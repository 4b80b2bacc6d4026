import type { JournalAudit } from "../../../application/verify/verify-service.js";
import { BY_INDEX, type Database } from "../connection/database.js";
import { attempt } from "../connection/errors.js";

/** It reads all of each account's history. */
const TIMEOUT_MS = 600_000;
/** For a standby whose clock was a little behind when it took over. */
const CLOCK_TOLERANCE = "1 minute";

// One statement, and so one snapshot: live commits cannot make the two sides disagree.
const DISCREPANCIES = `
  SELECT 'journal' AS kind, id AS "accountId", detail FROM accounts,
    LATERAL (SELECT count(*) AS entries, coalesce(sum(movement), 0) AS moved,
                    min(version) FILTER (WHERE amount_after <> running) AS first_wrong
             FROM (SELECT version, movement, amount_after, coalesce(sum(movement) OVER (ORDER BY version), 0) AS running
                   FROM journal WHERE account_id = id) AS entry) AS history,
    LATERAL (SELECT coalesce(sum(holds.amount - captured), 0) AS on_hold FROM holds WHERE account_id = id AND holds.state = 'OPEN') AS open,
    LATERAL concat_ws('; ',
      CASE WHEN moved <> amount THEN format('the amount is %s, and the journal adds up to %s', amount, moved) END,
      CASE WHEN entries <> version THEN format('the version is %s, and the journal has %s entries', version, entries) END,
      CASE WHEN on_hold <> held THEN format('%s is held, and the open holds add up to %s', held, on_hold) END,
      'the running balance is wrong from version ' || first_wrong) AS detail
  WHERE id = ANY($1) AND detail <> ''
  UNION ALL
  SELECT 'future', id, format('its time is %s, and its new events get that time until then', updated_at) FROM accounts
  WHERE id = ANY($1) AND updated_at > clock_timestamp() + interval '${CLOCK_TOLERANCE}'`;

export const journalAudit = (database: Database): JournalAudit => ({
  discrepancies: (ids) =>
    attempt(
      database.transaction({ ...BY_INDEX, statement_timeout: TIMEOUT_MS }, (transaction) =>
        transaction.query({ text: DISCREPANCIES, values: [ids], timeoutMs: TIMEOUT_MS }),
      ),
    ),
});
