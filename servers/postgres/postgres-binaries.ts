import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { binariesPackage } from "../../infrastructure/postgres/embedded/binaries.js";

const DEBIAN_VERSIONS = "/usr/lib/postgresql";
const OLDEST_MAJOR = 15;

/** Rejects, with the reason, where PostgreSQL cannot be run. There is never anything to download. */
export async function installPostgres(): Promise<void> {
  if (process.platform === "win32") throw new Error("servers cannot be started natively on Windows");
  if ((await systemBinaries()) === undefined) binariesPackage();
}

export async function systemBinaries(): Promise<string | undefined> {
  const majors = existsSync(DEBIAN_VERSIONS) ? await readdir(DEBIAN_VERSIONS) : [];
  return majors
    .map(Number)
    .filter((major) => major >= OLDEST_MAJOR)
    .sort((a, b) => b - a)
    .map((major) => join(DEBIAN_VERSIONS, String(major), "bin"))
    .find((folder) => existsSync(join(folder, "initdb")));
}
