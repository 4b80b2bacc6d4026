import type pg from "pg";

export type SessionSettings = Readonly<Record<string, string | number>>;

const standingSessions = new WeakSet<pg.ClientBase>();

/** Whether the connection has its pool's standing settings, which only one without a pooler can keep. */
export const isStanding = (client: pg.ClientBase): boolean => standingSessions.has(client);

/** SQL for the settings. Whatever the server's default is, a commit is not acknowledged before it is durable. */
export function durablyWith(settings: SessionSettings, scope: "SESSION" | "LOCAL"): string {
  const sets = Object.entries(settings).map(([name, value]) => `SET ${scope} ${name} = ${value};`);
  const durable = "replace(current_setting('synchronous_commit'), 'off', 'on')";
  return `${sets.join(" ")} SELECT set_config('synchronous_commit', ${durable}, ${String(scope === "LOCAL")})`;
}

/** A pooler gives itself away by making up the process id that it announces. Its sessions are left alone. */
export async function beginSession(
  client: pg.ClientBase,
  standing: SessionSettings | undefined,
): Promise<void> {
  const { rows } = await client.query<{ pid: number }>("SELECT pg_backend_pid() AS pid");
  if (rows[0]?.pid !== Reflect.get(client, "processID")) return;
  // Or a query that we have given up on would run to its end. A server on Windows cannot do this.
  await client.query("SET client_connection_check_interval = 1000").catch(() => undefined);
  if (standing === undefined) return;
  await client.query(durablyWith(standing, "SESSION"));
  standingSessions.add(client);
}
