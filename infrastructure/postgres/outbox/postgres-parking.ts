import type { FailedEvent, Parking } from "../../../application/publishing/direct-delivery.js";
import type { Attempt } from "../../../application/runtime/unavailable.js";
import { map } from "../../../domain/either.js";
import type { Database } from "../database.js";
import { attempt } from "../errors.js";

const MAX_REASON_LENGTH = 1_000;

const storable = (reason: string): string =>
  reason.slice(0, MAX_REASON_LENGTH).toWellFormed().replaceAll("\0", "");

export class PostgresParking implements Parking {
  constructor(private readonly database: Database) {}

  async park(failed: readonly FailedEvent[], attempts: number): Attempt<undefined> {
    const rows = failed.map(({ event, reason }) => ({
      account_id: event.accountId,
      version: event.version,
      reason: storable(reason),
    }));
    const parked = this.database.query({
      text: `INSERT INTO parked_events (account_id, version, reason, attempts)
             SELECT *, $2 FROM json_to_recordset($1) AS (account_id uuid, version bigint, reason text)
             ON CONFLICT DO NOTHING`,
      values: [JSON.stringify(rows), attempts],
    });
    return map(await attempt(parked), () => undefined);
  }
}
