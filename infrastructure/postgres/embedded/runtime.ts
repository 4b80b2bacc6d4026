import { readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { describeError } from "../../../application/runtime/unavailable.js";
import { binariesVersion, installBinaries, makeOpenFolder } from "./binaries.js";
import type { Layout } from "./layout.js";
import { run } from "./processes.js";

const SYSTEM_CACHE = "/var/cache/accountd";
const NOBODY = 65_534;

export interface OsUser {
  readonly uid: number;
  readonly gid: number;
}

/** How PostgreSQL's programs are run here. */
export interface Runtime {
  readonly bin: string;
  /** Set under root, as which PostgreSQL will not run. */
  readonly user: OsUser | undefined;
  /** The name by which a program that was started in `folder` can reach that folder. */
  readonly nameFromWithin: (folder: string) => string;
}

export async function prepareRuntime(layout: Layout): Promise<Runtime> {
  const user = process.getuid?.() === 0 ? await nobody() : undefined;
  if (user === undefined || (await canEnter(user, layout.home))) {
    return { bin: await installBesideData(layout), user, nameFromWithin: (folder) => folder };
  }
  // A child enters its folder before it gives up root, and this link leads there without passing the
  // closed folders above. It is no help for the binaries, which resolve their own real path.
  return { bin: await installInCache(layout, user), user, nameFromWithin: () => "/proc/self/cwd" };
}

/** The caller's PG… variables and locale must not change how the server behaves. */
export function serverEnvironment(): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(([name]) =>
    /^(PATH|SYSTEMROOT|COMSPEC|LD_LIBRARY_PATH)$/i.test(name),
  );
  return { ...Object.fromEntries(kept), LC_ALL: "C", TZ: "UTC" };
}

async function installBesideData({ binaries }: Layout): Promise<string> {
  await makeOpenFolder(binaries);
  const current = await binariesVersion();
  for (const version of await readdir(binaries)) {
    if (version !== current) await rm(join(binaries, version), { recursive: true, force: true });
  }
  return installBinaries(binaries);
}

async function installInCache({ home }: Layout, user: OsUser): Promise<string> {
  // The variable is the one that systemd sets for a service's cache.
  const cache = process.env.CACHE_DIRECTORY ?? SYSTEM_CACHE;
  try {
    if (process.platform !== "linux") throw new Error("only Linux offers a way round that");
    await makeOpenFolder(cache);
    if (!(await canEnter(user, cache))) throw new Error(`${cache} is closed to it too`);
    return await installBinaries(cache);
  } catch (cause) {
    const problem = `Under root PostgreSQL runs as "nobody", who cannot enter ${home} (${describeError(cause)}).`;
    const advice = "Set DATA_DIR to a folder such as /var/lib/accountd, or run as another user.";
    throw new Error(`${problem} ${advice}`, { cause });
  }
}

async function nobody(): Promise<OsUser> {
  // macOS prints its id of -2 unsigned, and Node takes only signed ids.
  const id = (flag: string): Promise<number> =>
    run("id", [flag, "nobody"]).then(
      ({ stdout }) => Number(stdout) | 0,
      () => NOBODY,
    );
  return { uid: await id("-u"), gid: await id("-g") };
}

function canEnter(user: OsUser, folder: string): Promise<boolean> {
  return run("/bin/sh", ["-c", 'test -x "$1"', "sh", folder], { ...user, cwd: "/" }).then(
    () => true,
    () => false,
  );
}
