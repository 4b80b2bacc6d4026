import { PERSONAL_FIELDS } from "../../../application/events/schemas.js";
import { ERASED } from "../../../domain/account/state.js";
import type { Transaction } from "../transaction.js";
import type { Pending } from "./workspace.js";

/**
 * Removes the copies of personal data that lie outside the account's own row. It must come after
 * the commit's inserts, which may add some. The outbox holds none: its rows point into the journal.
 */
export function eraseCopies(transaction: Transaction, { accounts }: Pending): void {
  const ids = [...accounts.values()]
    .filter(({ before, after }) => after.erased && before?.erased !== true)
    .map(({ after }) => after.id);
  if (ids.length === 0) return;

  transaction.send({
    text: `UPDATE journal
           SET personal = false,
               payload = (SELECT payload::jsonb || jsonb_object_agg(field, NULL) || '{"erased": true}'
                          FROM unnest($2::text[]) AS field WHERE payload::jsonb ? field)
           WHERE account_id = ANY($1) AND personal`,
    values: [ids, PERSONAL_FIELDS],
  });
  transaction.send({
    text: `UPDATE stored_answers SET answer = jsonb_set(answer, '{account}', answer -> 'account' || $2)
           WHERE answer ? 'account' AND answer #>> '{account,id}' = ANY($1)`,
    values: [ids, JSON.stringify(ERASED)],
  });
}
