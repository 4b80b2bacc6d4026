import type { History } from "./history.js";
import { differences } from "./wire.js";

/** The API works these out as it answers. */
const NOT_STORED = ["balance", "available"];

export function* checkReadModel({ accounts, documents, deadLetters }: History): Iterable<string> {
  const unmatched = new Map(documents.map((document) => [document.accountId, document]));
  for (const account of accounts) {
    const document = unmatched.get(account.accountId);
    unmatched.delete(account.accountId);
    if (document === undefined) {
      yield `${account.accountId} has no document`;
      continue;
    }
    const wrong = differences(account, document).filter((name) => !NOT_STORED.includes(name));
    if (wrong.length > 0) yield `the document of ${account.accountId} has the wrong ${wrong.join()}`;
  }
  for (const accountId of unmatched.keys()) yield `the document ${String(accountId)} has no account`;
  // The run makes no unhealthy event.
  for (const letter of deadLetters) yield `a healthy event was dead-lettered: ${letter}`;
}
