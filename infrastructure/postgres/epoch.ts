import type { Attempt } from "../../application/runtime/unavailable.js";
import { map } from "../../domain/either.js";
import type { Database } from "./database.js";
import { attempt } from "./errors.js";

// Loading a dump changes the object ids, and point-in-time recovery or a promotion the timeline.
// Putting a copy of the files back changes nothing, which is why an operator can also say so.
export const FINGERPRINT = `concat_ws(' ',
  (SELECT system_identifier FROM pg_control_system()),
  left(pg_walfile_name(pg_current_wal_lsn()), 8),
  (SELECT oid FROM pg_database WHERE datname = current_database()),
  'journal'::regclass::oid)`;

/** Begins a new epoch if the database has been restored, or is `declared` to be. Resolves to it, if so. */
export async function noticeRestore(database: Database, declared: boolean): Attempt<number | undefined> {
  const begun = database.transaction({}, async (transaction) => {
    transaction.send({
      text: `UPDATE deployment SET fingerprint = ${FINGERPRINT} WHERE fingerprint IS NULL`,
    });
    // From the clock, because counting on from a backup would repeat the epoch of an earlier restore.
    const rows = await transaction.query<{ epoch: number }>({
      text: `UPDATE deployment SET fingerprint = ${FINGERPRINT}, epoch = greatest(epoch + 1, extract(epoch FROM now())::bigint)
             WHERE $1 OR fingerprint <> ${FINGERPRINT} RETURNING epoch`,
      values: [declared],
    });
    if (rows.length > 0) transaction.send({ text: "DELETE FROM generations WHERE state = 'building'" });
    return rows;
  });
  return map(await attempt(begun), ([row]) => row?.epoch);
}

/**
 * SQL for a journal row's event as it is published. The epoch is added on the way out, since it says
 * which history vouches for the event, and a restored history vouches for all that it has.
 */
export const PUBLISHED = `left(payload::text, -1) || (SELECT ',"epoch":' || epoch || '}' FROM deployment)`;
