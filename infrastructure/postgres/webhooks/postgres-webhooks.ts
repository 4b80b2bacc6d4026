import type { Attempt } from "../../../application/runtime/unavailable.js";
import { REFUSALS_TO_SET_ASIDE } from "../../../application/webhooks/receiver-health.js";
import {
  type WebhookStore,
  type NewWebhook,
  MAX_WEBHOOKS,
  type WebhookSummary,
  type SetAsideEvent,
} from "../../../application/webhooks/webhook-store.js";
import { map } from "../../../domain/either.js";
import type { Database } from "../connection/database.js";
import { attempt } from "../connection/errors.js";

const SET_ASIDE = `refusals >= ${REFUSALS_TO_SET_ASIDE}`;

const SUMMARIES = `
  SELECT id, url, event_types AS "eventTypes", created_at AS "createdAt", paused, failing_since AS "failingSince",
         coalesce(last_error, reason) AS "lastError", "setAside",
         (SELECT max(last_place) FROM feed_chunks) - (cursor -> 'place')::bigint + undelivered AS lag
  FROM webhooks, LATERAL (
    SELECT count(*) FILTER (WHERE ${SET_ASIDE}) AS "setAside", max(nullif(reason, '')) AS reason,
           coalesce(sum(last_version - first_version + 1), 0)::bigint AS undelivered
    FROM webhook_retries WHERE webhook_id = id) AS retries`;

export class PostgresWebhooks implements WebhookStore {
  constructor(private readonly database: Database) {}

  add({ url, eventTypes, guarded, secret, cursor }: NewWebhook): Attempt<string | undefined> {
    return attempt(
      this.database.transaction({}, async (transaction) => {
        // Additions take turns, which keeps the count exact.
        transaction.send({ text: "SELECT pg_advisory_xact_lock('webhooks'::regclass::int, 0)" });
        const [added] = await transaction.query<{ id: string }>({
          text: `INSERT INTO webhooks (url, event_types, guarded, secret, cursor)
                 SELECT $1, $2, $3, $4, $5 WHERE (SELECT count(*) FROM webhooks) < ${MAX_WEBHOOKS} RETURNING id`,
          values: [url, eventTypes, guarded, secret, cursor],
        });
        return added?.id;
      }),
    );
  }

  list(): Attempt<WebhookSummary[]> {
    return attempt(this.database.query({ text: `${SUMMARIES} ORDER BY created_at` }));
  }

  async find(id: string): Attempt<WebhookSummary | undefined> {
    const rows = this.database.query<WebhookSummary>({ text: `${SUMMARIES} WHERE id = $1`, values: [id] });
    return map(await attempt(rows), ([webhook]) => webhook);
  }

  setAside(id: string, limit: number): Attempt<SetAsideEvent[]> {
    return attempt(
      this.database.query({
        text: `SELECT account_id AS "accountId", version, event_id AS "eventId", event_type AS "eventType", attempts, reason, last_version - version AS waiting
               FROM webhook_retries JOIN journal USING (account_id)
               WHERE webhook_id = $1 AND version = first_version AND ${SET_ASIDE} ORDER BY account_id LIMIT $2`,
        values: [id, limit],
      }),
    );
  }

  async remove(id: string): Attempt<boolean> {
    return map(await this.#change("DELETE FROM webhooks WHERE id = $1", [id]), (count) => count > 0);
  }

  async setPaused(id: string, paused: boolean): Attempt<undefined> {
    const text = "UPDATE webhooks SET paused = $2, not_before = NULL WHERE id = $1 AND paused <> $2";
    return map(await this.#change(text, [id, paused]), () => undefined);
  }

  async rotate(id: string, secret: string, overlapSeconds: number): Attempt<undefined> {
    const text =
      "UPDATE webhooks SET (secret, old_secret, old_secret_until) = ($2, secret, now() + $3 * interval '1 s') WHERE id = $1";
    return map(await this.#change(text, [id, secret, overlapSeconds]), () => undefined);
  }

  redrive(id: string, skip: boolean): Attempt<number> {
    return this.#change(
      `UPDATE webhook_retries SET (first_version, attempts, refusals, retry_at) = (first_version + $2, 1 - $2, 0, now()) WHERE webhook_id = $1 AND ${SET_ASIDE}`,
      [id, Number(skip)],
    );
  }

  async #change(statement: string, values: unknown[]): Attempt<number> {
    const changed = this.database.queryOne<{ count: number }>({
      text: `WITH changed AS (${statement} RETURNING 1) SELECT count(*) FROM changed`,
      values,
    });
    return map(await attempt(changed), ({ count }) => count);
  }
}
