import type { Answers, IdempotencyRecord } from "../../../../application/commands/answers.js";
import { withDefaults } from "../../../../application/read-model/account-view.js";
import type { Logger } from "../../../../application/runtime/logger.js";
import { repeat } from "../../../../application/runtime/repeat.js";
import type { Worker } from "../../../../application/runtime/worker.js";
import { map } from "../../../../domain/either.js";
import { asMade, PLAIN_TERMS } from "../../../../domain/transfer/transfer.js";
import { NO_DETAILS } from "../../../../domain/values/details.js";
import type { Database } from "../../connection/database.js";
import { attempt } from "../../connection/errors.js";
import type { Transaction } from "../../connection/transaction.js";

const KEPT_FOR = "7 days";
const SWEEP_SIZE = 5_000;
const SWEEP_INTERVAL_MS = 60_000;

export async function loadIdempotencyRecords(
  transaction: Transaction,
  keys: string[],
): Promise<IdempotencyRecord[]> {
  const records = await transaction.lookUp<IdempotencyRecord>(keys, {
    name: "load answers",
    text: "SELECT key, fingerprint, answer FROM stored_answers WHERE key = ANY($1)",
    values: [keys],
  });
  return records.map((record) => ({ ...record, answer: withNewFields(record.answer) }));
}

/** An answer that release 1 stored lacks the fields that have been added since. */
function withNewFields({ account, movement, hold, transfer, ...others }: Partial<Answers>): Partial<Answers> {
  const details = NO_DETAILS;
  return {
    ...others,
    account: account && withDefaults(account),
    movement: movement && Object.assign({ details }, movement),
    hold: hold && Object.assign({ details, drawn: 0 }, hold),
    transfer: transfer && asMade(Object.assign({ details, terms: PLAIN_TERMS, isPartial: false }, transfer)),
  };
}

export function writeIdempotencyRecords(
  transaction: Transaction,
  answers: readonly IdempotencyRecord[],
): void {
  transaction.sendRows(
    {
      name: "store answers",
      text: `INSERT INTO stored_answers (key, fingerprint, answer)
     SELECT * FROM json_to_recordset($1) AS (key text, fingerprint text, answer jsonb)`,
    },
    answers,
  );
}

export const sweepIdempotencyRecords = (database: Database, logger: Logger): Worker =>
  repeat("stored-answer sweep", logger, async () => {
    const deleted = database.query({
      text: `DELETE FROM stored_answers WHERE key = ANY(ARRAY(
               SELECT key FROM stored_answers WHERE stored_at < now() - $1::interval LIMIT $2 FOR UPDATE SKIP LOCKED))
             RETURNING 1`,
      values: [KEPT_FOR, SWEEP_SIZE],
    });
    return map(await attempt(deleted), (rows) => (rows.length === SWEEP_SIZE ? 0 : SWEEP_INTERVAL_MS));
  });
