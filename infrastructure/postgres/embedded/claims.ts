import { randomUUID } from "node:crypto";
import { mkdir, readdir, rename, rm, rmdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { ignoring } from "./files.js";
import { identityOf, isRunning } from "./processes.js";
import { waitUntil } from "./wait.js";

/** A claim is a file named after the process that made it, so it lapses when that process dies. */
export async function newClaim(): Promise<string> {
  const identity = await identityOf(process.pid);
  if (identity === undefined) throw new Error("The embedded PostgreSQL needs /proc to be mounted.");
  return `${identity}.${randomUUID()}`;
}

export async function addClaim(folder: string, claim: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, claim), "");
}

export const dropClaim = (folder: string, claim: string): Promise<void> =>
  rm(join(folder, claim), { force: true, recursive: true });

/** Drops the claims of dead processes, and says whether any is left. */
export async function isClaimed(folder: string): Promise<boolean> {
  let claimed = false;
  for (const claim of (await readdir(folder).catch(ignoring("ENOENT"))) ?? []) {
    if (await isRunning(claim.replace(/\..*/, ""))) claimed = true;
    else await dropClaim(folder, claim);
  }
  return claimed;
}

/**
 * Runs `work` in one process at a time. The lock is a folder that holds its owner's claim, and a
 * rename cannot replace a folder unless it is empty. Breaking a dead owner's lock removes only that
 * owner's claim, so two processes that both do so cannot rob each other, and no timeout is guessed.
 */
export async function exclusively<A>(folder: string, work: () => Promise<A>): Promise<A> {
  const claim = await newClaim();
  const [lock, bids] = [join(folder, "held"), join(folder, "bids")];
  try {
    await isClaimed(bids);
    await addClaim(join(bids, claim), claim);
    await waitUntil(`another process lets go of ${lock}`, async () => {
      if (await isClaimed(lock)) return false;
      // Windows will not rename over even an empty folder.
      await rmdir(lock).catch(ignoring("ENOENT", "ENOTEMPTY", "EEXIST"));
      const taken = rename(join(bids, claim), lock).then(() => true);
      return (await taken.catch(ignoring("ENOTEMPTY", "EEXIST", "EPERM"))) ?? false;
    });
    return await work();
  } finally {
    await dropClaim(lock, claim);
    await dropClaim(bids, claim);
  }
}
