import type { WriteSide } from "../../application/operations/status-service.js";
import type { Attempt } from "../../application/runtime/unavailable.js";
import { map } from "../../domain/either.js";
import type { Database } from "./database.js";
import { deploymentMismatch, type Deployment } from "./deployment.js";
import { FINGERPRINT } from "./epoch.js";
import { attempt } from "./errors.js";

type Row = Deployment & Omit<WriteSide, "mismatch">;

const READ = `
  SELECT transport, read_store AS "readStore", epoch, coalesce(fingerprint <> ${FINGERPRINT}, false) AS restored,
         coalesce(pg_sequence_last_value(pg_get_serial_sequence('outbox', 'position')), 0) AS "eventsWritten",
         (SELECT json_build_object('depth', count(*),
                   'oldestAgeSeconds', round(greatest(0, extract(epoch FROM now() - min(queued_at))), 3)) FROM outbox) AS outbox
  FROM deployment`;

export const readWriteSide = async (database: Database, ours: Deployment): Attempt<WriteSide> =>
  map(await attempt(database.queryOne<Row>({ text: READ })), (row) => ({
    ...row,
    mismatch: deploymentMismatch(ours, row),
  }));
