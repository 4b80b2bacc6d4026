import { NIL } from "uuid";
import type { EventPublisher, OutgoingEvent } from "../../../application/publishing/event-publisher.js";
import type { JournalRow, JournalScan } from "../../../application/verify/events/journal-scan.js";
import { done } from "../../../domain/either.js";
import type { Database } from "../connection/database.js";
import { attempt } from "../connection/errors.js";
import { OUTGOING_COLUMNS, type Outbox } from "./outbox.js";

const EVENTS_AT_ONCE = 500;

const PAGE = `
  SELECT account_id AS "accountId", version, event_id AS "eventId", occurred_at AS "occurredAt",
         (account_id, version) IN (SELECT account_id, version FROM outbox WHERE account_id >= $1) AS waiting
  FROM journal WHERE (account_id, version) > ($1, $2) ORDER BY account_id, version LIMIT $3`;

const EVENTS = `
  SELECT event.* FROM unnest($1::uuid[], $2::bigint[]) WITH ORDINALITY AS wanted (id, number, place),
       LATERAL (SELECT ${OUTGOING_COLUMNS}, NULL AS traceparent FROM journal
                WHERE account_id = wanted.id AND version = wanted.number LIMIT 1) AS event
  ORDER BY place`;

export const journalScan = (database: Database, outbox: Outbox, publisher: EventPublisher): JournalScan => ({
  after: (key, limit) =>
    attempt(
      database.walk<JournalRow>({
        text: PAGE,
        values: [key?.accountId ?? NIL, key?.version ?? 0, limit],
      }),
    ),

  async publishAgain(keys) {
    for (let start = 0; start < keys.length; start += EVENTS_AT_ONCE) {
      const part = keys.slice(start, start + EVENTS_AT_ONCE);
      const values = [part.map(({ accountId }) => accountId), part.map(({ version }) => version)];
      const sent = await outbox.publishAgain(publisher, async (transaction) => ({
        events: await transaction.query<OutgoingEvent>({ text: EVENTS, values }),
        result: undefined,
      }));
      if (!sent.ok) return sent;
    }
    return done;
  },
});
