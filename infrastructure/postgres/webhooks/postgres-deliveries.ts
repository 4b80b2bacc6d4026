import { randomUUID } from "node:crypto";
import type { FeedCursor } from "../../../application/feed/feed-store.js";
import type { Attempt } from "../../../application/runtime/unavailable.js";
import {
  LEASE_MS,
  type DeliveryStore,
  type Lease,
  type ScheduledRetry,
  type Retry,
  type ReceiverState,
} from "../../../application/webhooks/delivery-ports.js";
import { REFUSALS_TO_SET_ASIDE } from "../../../application/webhooks/receiver-health.js";
import { map } from "../../../domain/either.js";
import type { Database } from "../connection/database.js";
import { attempt, PostgresOutage } from "../connection/errors.js";
import type { SqlQuery } from "../connection/driver-query.js";
import type { Transaction } from "../connection/transaction.js";

/** A few at a time, so that processes which start together share the webhooks. */
const CLAIMED_AT_ONCE = 2;

const LEASE = `
  UPDATE webhooks SET leased_to = $1, leased_until = now() + interval '${LEASE_MS} ms'
  WHERE NOT paused AND (leased_to = $1 OR id = ANY(ARRAY(
    SELECT id FROM webhooks WHERE NOT paused AND (leased_until > now()) IS NOT TRUE LIMIT ${CLAIMED_AT_ONCE} FOR NO KEY UPDATE SKIP LOCKED)))
  RETURNING id, url, guarded, event_types AS "eventTypes", cursor, failing_since IS NOT NULL AS "isFailing",
    array_remove(ARRAY[secret, CASE WHEN old_secret_until > now() THEN old_secret END], NULL) AS secrets,
    greatest(0, extract(epoch FROM not_before - now()) * 1000)::float8 AS "restMs"`;

const GIVEN = `json_to_recordset($2) AS given
  ("accountId" uuid, "firstVersion" bigint, "lastVersion" bigint, attempts int, refusals int, reason text, "inMs" float8)`;
const RETRY_AT = `now() + "inMs" * interval '1 ms'`;

export class PostgresDeliveries implements DeliveryStore {
  readonly #holder = randomUUID();

  constructor(private readonly database: Database) {}

  lease(): Attempt<Lease[]> {
    return attempt(this.database.query({ text: LEASE, values: [this.#holder] }));
  }

  async release(): Attempt<undefined> {
    const text = "UPDATE webhooks SET leased_to = NULL, leased_until = NULL WHERE leased_to = $1";
    return map(await attempt(this.database.query({ text, values: [this.#holder] })), () => undefined);
  }

  async joinRetries(id: string, lastVersions: ReadonlyMap<string, number>): Attempt<Set<string>> {
    const rows = this.#asHolder(id, (transaction) =>
      transaction.query<{ id: string }>({
        text: `UPDATE webhook_retries SET last_version = greatest(last_version, version)
               FROM unnest($2::uuid[], $3::bigint[]) AS given (id, version) WHERE webhook_id = $1 AND account_id = id RETURNING id`,
        values: [id, [...lastVersions.keys()], [...lastVersions.values()]],
      }),
    );
    return map(await rows, (all) => new Set(all.map((row) => row.id)));
  }

  advance(id: string, cursor: FeedCursor, retries: readonly ScheduledRetry[]): Attempt<undefined> {
    return this.#write(id, [
      { text: "UPDATE webhooks SET cursor = $2 WHERE id = $1", values: [id, cursor] },
      {
        text: `INSERT INTO webhook_retries
               SELECT $1, "accountId", "firstVersion", "lastVersion", attempts, refusals, reason, ${RETRY_AT} FROM ${GIVEN}`,
        values: [id, JSON.stringify(retries)],
      },
    ]);
  }

  dueRetries(id: string, limit: number): Attempt<Retry[]> {
    return attempt(
      this.database.query({
        text: `SELECT account_id AS "accountId", first_version AS "firstVersion", last_version AS "lastVersion", attempts, refusals, reason
               FROM webhook_retries WHERE webhook_id = $1 AND retry_at <= now() ORDER BY retry_at LIMIT $2`,
        values: [id, limit],
      }),
    );
  }

  reschedule(id: string, retries: readonly ScheduledRetry[]): Attempt<undefined> {
    return this.#write(id, [
      // The last version is left alone, since the feed's reader may have raised it meanwhile.
      {
        text: `UPDATE webhook_retries SET (first_version, attempts, refusals, reason, retry_at)
                 = (greatest(first_version, "firstVersion"), given.attempts, given.refusals, given.reason, ${RETRY_AT})
               FROM ${GIVEN} WHERE webhook_id = $1 AND account_id = "accountId"`,
        values: [id, JSON.stringify(retries)],
      },
      {
        text: "DELETE FROM webhook_retries WHERE webhook_id = $1 AND account_id = ANY($2) AND first_version > last_version",
        values: [id, retries.map(({ accountId }) => accountId)],
      },
    ]);
  }

  record(id: string, state: ReceiverState): Attempt<undefined> {
    if (state.is === "up")
      return this.#write(id, [
        {
          text: "UPDATE webhooks SET (failing_since, last_error, not_before) = (NULL, NULL, NULL) WHERE id = $1",
          values: [id],
        },
        {
          text: `UPDATE webhook_retries SET retry_at = now() WHERE webhook_id = $1 AND retry_at > now() AND refusals < ${REFUSALS_TO_SET_ASIDE}`,
          values: [id],
        },
      ]);
    return this.#write(id, [
      {
        text: `UPDATE webhooks SET (failing_since, last_error, not_before, paused)
                 = (coalesce(failing_since, now()), $2, now() + $3 * interval '1 ms', paused OR $4) WHERE id = $1`,
        values: [id, state.reason, state.restMs, state.is === "gone"],
      },
    ]);
  }

  #write(id: string, statements: readonly SqlQuery[]): Attempt<undefined> {
    return this.#asHolder(id, (transaction) => {
      for (const statement of statements) transaction.send(statement);
      return Promise.resolve(undefined);
    });
  }

  /** The row's lock also has a webhook's two loops take turns, so that they cannot deadlock on its retries. */
  #asHolder<A>(id: string, work: (transaction: Transaction) => Promise<A>): Attempt<A> {
    return attempt(
      this.database.transaction({}, async (transaction) => {
        const held = await transaction.query({
          text: "SELECT FROM webhooks WHERE id = $1 AND leased_to = $2 FOR NO KEY UPDATE",
          values: [id, this.#holder],
        });
        if (held.length === 0)
          throw new PostgresOutage("the webhook has been removed, or another process has taken it over");
        return work(transaction);
      }),
    );
  }
}
