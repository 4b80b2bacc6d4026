import type { Attempt } from "../../../application/runtime/unavailable.js";
import { bind, eitherAsync } from "../../../domain/either.js";
import type { Database } from "../connection/database.js";
import { attempt } from "../connection/errors.js";
import type { ServerGuard } from "./server-guard.js";

/** The epoch, after any check of the server that is due. It fails while that check cannot be finished. */
export const checkedEpoch = (database: Database, guard: ServerGuard): Attempt<number> =>
  eitherAsync(async function* () {
    yield* bind(await guard.checkIfDue(database));
    return (yield* bind(await attempt(guard.require(database, "relay")))).epoch;
  });
