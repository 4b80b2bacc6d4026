import type pg from "pg";
import { PostgresOutage } from "./errors.js";

export type SessionSettings = Readonly<Record<string, string | number>>;

const standingSessions = new WeakSet<pg.ClientBase>();
const unreplicatedSessions = new WeakSet<pg.ClientBase>();

/** Whether the connection has its pool's standing settings, which only one without a pooler can keep. */
export const isStanding = (client: pg.ClientBase): boolean => standingSessions.has(client);

/** SQL for the settings. Whatever the server's default is, a commit is not acknowledged before it is durable. */
export function durablyWith(settings: SessionSettings, scope: "SESSION" | "LOCAL"): string {
  const sets = Object.entries(settings).map(([name, value]) => `SET ${scope} ${name} = ${value};`);
  const durable = "replace(current_setting('synchronous_commit'), 'off', 'on')";
  return `${sets.join(" ")} SELECT set_config('synchronous_commit', ${durable}, ${String(scope === "LOCAL")})`;
}

/**
 * Throws if the session's last commit stopped waiting for its synchronous standby. PostgreSQL reports
 * such a commit as a success with a warning, although a failover may lose it.
 */
export function requireReplicated(client: pg.ClientBase): void {
  if (unreplicatedSessions.delete(client))
    throw new PostgresOutage(
      "the wait for the synchronous standby was cancelled, so the commit may not last",
    );
}

/**
 * Refuses a standby, whose reads are stale. A pooler gives itself away by making up the process id that
 * it announces, and its sessions are left alone.
 */
export async function beginSession(
  client: pg.ClientBase,
  standing: SessionSettings | undefined,
): Promise<void> {
  client.on("notice", ({ code, routine }) => {
    // By the routine's name, since the message is in the server's language.
    if (routine === "SyncRepWaitForLSN" && code?.startsWith("01")) unreplicatedSessions.add(client);
  });
  const { rows } = await client.query<{ pid: number; standby: boolean }>(
    "SELECT pg_backend_pid() AS pid, pg_is_in_recovery() AS standby",
  );
  if (rows[0]?.standby) throw new Error("the server is a standby, and DATABASE_URL must lead to the primary");
  if (rows[0]?.pid !== Reflect.get(client, "processID")) return;
  // Or a query that we have given up on would run to its end. A server on Windows cannot do this.
  await client.query("SET client_connection_check_interval = 1000").catch(() => undefined);
  if (standing === undefined) return;
  await client.query(durablyWith(standing, "SESSION"));
  standingSessions.add(client);
}
