import envPaths from "env-paths";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, rename, rm } from "node:fs/promises";
import { join } from "node:path";

/**
 * The folder `name` in the user's cache, filled by `download` on first use. It appears by a rename, so it
 * is whole or absent: processes that race need no lock, and one that is killed leaves none behind.
 */
export async function cached(name: string, download: (folder: string) => Promise<unknown>): Promise<string> {
  const root = join(envPaths("accountd", { suffix: "" }).cache, "servers");
  const folder = join(root, name);
  if (existsSync(folder)) return folder;

  await mkdir(root, { recursive: true });
  const draft = await mkdtemp(`${folder}.partial-`);
  console.error(`Preparing ${name} in ${root}; this happens once.`);
  try {
    await download(draft);
    await rename(draft, folder);
  } catch (error) {
    const anotherProcessWon = existsSync(folder);
    if (!anotherProcessWon) throw error;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
  return folder;
}
