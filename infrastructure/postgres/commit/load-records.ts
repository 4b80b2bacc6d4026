import type { EntryId, Needs } from "../../../application/commands/account-repository.js";
import type { MovementReceipt, StoredAnswer } from "../../../application/commands/answers.js";
import type { ContactInfo } from "../../../domain/account/profile.js";
import { phoneKey } from "../../../domain/values/contact.js";
import type { Transaction } from "../transaction.js";
import type { ContactOwner, Loaded } from "./workspace.js";

/**
 * Reads everything but the accounts. It must be sent after their locks, as statements of its own:
 * a statement sees only what was committed before it began, and a lock may have been waited for.
 */
export async function loadRecords(
  transaction: Transaction,
  needs: readonly Needs[],
): Promise<Omit<Loaded, "accounts">> {
  const [movements, owners, storedAnswers] = await Promise.all([
    loadMovements(
      transaction,
      needs.flatMap((need) => need.movement ?? []),
    ),
    loadOwners(
      transaction,
      needs.flatMap((need) => need.contactInfo ?? []),
    ),
    loadStoredAnswers(
      transaction,
      needs.flatMap((need) => need.requestKey ?? []),
    ),
  ]);
  return { movements, owners, storedAnswers };
}

const loadMovements = (transaction: Transaction, ids: EntryId[]): Promise<MovementReceipt[]> =>
  transaction.lookUp(ids, {
    text: `SELECT account_id AS "accountId", version, transaction_id AS "transactionId",
                  CASE WHEN movement > 0 THEN 'deposit' ELSE 'withdraw' END AS direction,
                  json_build_object('amount', abs(movement), 'currency', payload #>> '{balance,balanceCurrency}') AS money,
                  amount_after AS "amountAfter"
           FROM unnest($1::uuid[], $2::text[]) AS sought (account_id, transaction_id)
           JOIN journal USING (account_id, transaction_id)`,
    values: [ids.map((id) => id.accountId), ids.map((id) => id.transactionId)],
  });

const loadOwners = (transaction: Transaction, contacts: ContactInfo[]): Promise<ContactOwner[]> =>
  transaction.lookUp(contacts, {
    text: `SELECT id, email, phone_key AS "phoneKey" FROM accounts WHERE email = ANY($1) OR phone_key = ANY($2)`,
    values: [contacts.map(({ email }) => email), contacts.map(({ phone }) => phoneKey(phone))],
  });

const loadStoredAnswers = (transaction: Transaction, keys: string[]): Promise<StoredAnswer[]> =>
  transaction.lookUp(keys, {
    text: "SELECT key, fingerprint, answer FROM stored_answers WHERE key = ANY($1)",
    values: [keys],
  });
