import type { Collection } from "mongodb";
import type { AccountDocument } from "./documents.js";
import { isMissing } from "./errors.js";
import type { Topology } from "./topology.js";

// A generation's condition is told by its indexes. They vanish with the collection, and are not
// there when a stray write creates it again, which no marker kept elsewhere could promise.

type Accounts = Collection<AccountDocument>;

/** Indexes no document. It says that the collection was created by a rebuild. */
const BEGUN = "begun";
export const BY_EMAIL = "by_email";
export const BY_STATUS = "by_status";
export const OLDEST_FIRST = "oldest_first";

export async function markBegun(accounts: Accounts): Promise<undefined> {
  await accounts.createIndexes([{ name: BEGUN, key: { begun: 1 }, sparse: true }]);
  return undefined;
}

export async function conditionOf(accounts: Accounts): Promise<"missing" | "building" | "complete"> {
  const indexes = await accounts.indexes().catch((error: unknown) => {
    if (isMissing(error)) return [];
    throw error;
  });
  const names = new Set(indexes.map(({ name }) => name));
  if (!names.has(BEGUN)) return "missing";
  return [BY_EMAIL, BY_STATUS, OLDEST_FIRST].every((name) => names.has(name)) ? "complete" : "building";
}

/** Resolves to false if the collection was lost after `markBegun`. */
export async function sealIndexes(accounts: Accounts, { standalone }: Readonly<Topology>): Promise<boolean> {
  if ((await conditionOf(accounts)) === "missing") return false;
  // By default an index build waits for every voting member, so one that is down would hold it up.
  const quorum = standalone ? {} : { commitQuorum: "majority" };
  await accounts.createIndexes(
    [
      { name: BY_EMAIL, key: { "contactInfo.email": 1 } },
      { name: BY_STATUS, key: { status: 1, createdAt: 1, _id: 1 } },
      { name: OLDEST_FIRST, key: { createdAt: 1, _id: 1 } },
    ],
    quorum,
  );
  return (await conditionOf(accounts)) === "complete";
}
