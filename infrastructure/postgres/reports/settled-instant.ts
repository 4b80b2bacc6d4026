import { pause } from "../../../application/runtime/pause.js";
import { CLOCK_TOLERANCE_MS } from "../connection/database-clock.js";
import type { Database } from "../connection/database.js";
import { PostgresOutage } from "../connection/errors.js";

const POLL_MS = 5;
const PATIENCE_MS = 5_000;

// Every commit that moves money locks its accounts before it reads the clock, or checks its guess at the time.
const COMMITS = `
  SELECT DISTINCT virtualtransaction AS id FROM pg_locks JOIN pg_stat_activity USING (pid)
  WHERE relation = 'accounts'::regclass AND datname = current_database() AND mode IN ('RowShareLock', 'RowExclusiveLock')
    AND application_name = 'accountd' AND ($1::text[] IS NULL OR virtualtransaction = ANY($1))`;

/** Takes the next millisecond, waits until no new commit can have an earlier time, and then for those under way. */
export async function settledInstant(database: Database): Promise<number> {
  const { instant } = await database.queryOne<{ instant: number }>({
    text: "SELECT date_trunc('milliseconds', statement_timestamp()) + interval '1 ms' AS instant",
  });
  // Timers count whole milliseconds, and so does the check of a commit's time.
  await pause(CLOCK_TOLERANCE_MS + 3);
  const giveUpMs = performance.now() + PATIENCE_MS;
  for (let underWay: string[] | undefined; ;) {
    underWay = (await database.query<{ id: string }>({ text: COMMITS, values: [underWay] })).map(
      ({ id }) => id,
    );
    if (underWay.length === 0) return instant;
    if (performance.now() > giveUpMs)
      throw new PostgresOutage("a commit that the report may need has not ended");
    await pause(POLL_MS);
  }
}
