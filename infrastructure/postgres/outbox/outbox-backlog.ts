import type { Backlog } from "../../../application/operations/backlog.js";
import { map } from "../../../domain/either.js";
import type { Database } from "../connection/database.js";
import { attempt } from "../connection/errors.js";

export const outboxBacklog = (database: Database): Pick<Backlog, "waitingAmong"> => ({
  async waitingAmong(accountIds) {
    const rows = database.query<{ id: string }>({
      text: "SELECT DISTINCT account_id AS id FROM outbox WHERE account_id = ANY($1)",
      values: [[...accountIds]],
    });
    return map(await attempt(rows), (all) => new Set(all.map(({ id }) => id)));
  },
});
