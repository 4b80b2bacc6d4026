import type { AccountView } from "../../application/read-model/account-view.js";
import { toDocument, type Writable } from "./documents.js";
import { onlyDuplicates, writeErrorsOf } from "./errors.js";

/** Inserting is several times quicker than a guarded upsert, and cannot lose a race unnoticed. */
export async function insertOrReplace(accounts: Writable, views: readonly AccountView[]): Promise<undefined> {
  try {
    await accounts.insertMany(views.map(toDocument), { ordered: false });
  } catch (error) {
    if (!onlyDuplicates(error)) throw error;
    const replacements = writeErrorsOf(error)
      .flatMap(({ index }) => views[index] ?? [])
      .map((view) => ({
        replaceOne: {
          filter: { _id: view.id, version: { $lt: view.version } },
          replacement: toDocument(view),
        },
      }));
    await accounts.bulkWrite(replacements, { ordered: false });
  }
  return undefined;
}
