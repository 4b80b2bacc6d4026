import type { ListQuery } from "../../../application/read-model/account-view.js";
import { isoTime } from "../../../domain/values/instant.js";
import type { Status } from "../../../domain/values/status.js";
import type { SqlQuery } from "../connection/transaction.js";

// Both models list from a table with the columns created_at, id and status.

export const PAGE_BY_ID = "WHERE $1::uuid IS NULL OR id > $1 ORDER BY id LIMIT $2";

export const listQuery = (columns: string, table: string, query: ListQuery): SqlQuery => ({
  text: `SELECT ${columns} FROM ${table}
         WHERE ($1::text IS NULL OR status = $1) AND ($2::timestamptz IS NULL OR (created_at, id) > ($2, $3::uuid))
         ORDER BY created_at, id OFFSET $4 LIMIT $5`,
  values: [
    query.status,
    query.after && isoTime(query.after.createdAt),
    query.after?.id,
    query.skip,
    query.limit,
  ],
});

export const countQuery = (table: string, status: Status | undefined): SqlQuery => ({
  text: `SELECT count(*) FROM ${table} WHERE $1::text IS NULL OR status = $1`,
  values: [status],
  timeoutMs: 60_000,
});
