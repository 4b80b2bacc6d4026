import type pg from "pg";

export type Settings = Readonly<Record<string, string | number>>;

const direct = new WeakSet<pg.ClientBase>();

/** Whether the connection is one server session for life, and so keeps settings and prepared statements. */
export const isDirect = (client: pg.ClientBase): boolean => direct.has(client);

/** SQL for the settings. Whatever the server's default is, a commit is not acknowledged before it is durable. */
export function setting(settings: Settings, scope: "SESSION" | "LOCAL"): string {
  const sets = Object.entries(settings).map(([name, value]) => `SET ${scope} ${name} = ${value};`);
  const durable = "replace(current_setting('synchronous_commit'), 'off', 'on')";
  return `${sets.join(" ")} SELECT set_config('synchronous_commit', ${durable}, ${String(scope === "LOCAL")})`;
}

/** A pooler gives itself away by making up the process id that it announces. Its sessions are left alone. */
export async function beginSession(client: pg.ClientBase, settings: Settings): Promise<void> {
  const { rows } = await client.query<{ pid: number }>("SELECT pg_backend_pid() AS pid");
  if (rows[0]?.pid !== Reflect.get(client, "processID")) return;
  await client.query(setting(settings, "SESSION"));
  direct.add(client);
}
