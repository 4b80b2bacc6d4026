import type { Queryable } from "../connection/transaction.js";

// Through JSON, because `status` also reads a database that has not been migrated to have this column.
const READ = `SELECT coalesce((to_jsonb(deployment) -> 'from_release_1')::boolean, true) AS "fromRelease1" FROM deployment`;

/** Whether release 1 made this install. If so it keeps the names that release 1 knows, which are not per schema. */
export async function isFromRelease1(connection: Queryable): Promise<boolean> {
  const [row] = await connection.query<{ fromRelease1: boolean }>({ text: READ });
  return row?.fromRelease1 ?? false;
}
