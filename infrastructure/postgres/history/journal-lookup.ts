import type { JournalEntry, JournalLookup } from "../../../application/publishing/journal-lookup.js";
import { map, right } from "../../../domain/either.js";
import type { Database } from "../connection/database.js";
import { attempt } from "../connection/errors.js";

const ENTRIES = `
  SELECT place - 1 AS index, event_id AS "eventId", occurred_at AS "occurredAt"
  FROM unnest($1::uuid[], $2::bigint[]) WITH ORDINALITY AS wanted (account_id, version, place),
       LATERAL (SELECT event_id, occurred_at FROM journal
                WHERE account_id = wanted.account_id AND version = wanted.version LIMIT 1) AS entry`;

export const journalLookup = (database: Database): JournalLookup => ({
  async entriesAt(keys) {
    if (keys.length === 0) return right([]);
    const found = database.walk<JournalEntry & { index: number }>({
      text: ENTRIES,
      values: [keys.map(({ accountId }) => accountId), keys.map(({ version }) => version)],
    });
    return map(await attempt(found), (rows) => {
      const byIndex = new Map(rows.map((row) => [row.index, row]));
      return keys.map((_, index) => byIndex.get(index));
    });
  },
});
