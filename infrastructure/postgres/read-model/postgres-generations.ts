import type { GenerationList, Generations } from "../../../application/read-model/generations.js";
import { unavailable, type Attempt } from "../../../application/runtime/unavailable.js";
import { flatMap, left, right } from "../../../domain/either.js";
import type { ReadStoreKind } from "../../../application/read-model/read-store.js";
import { SharedQuery } from "../../look-ups/shared-query.js";
import type { Database } from "../connection/database.js";
import { deploymentMismatch, type Deployment } from "../schema/deployment.js";
import { attempt } from "../connection/errors.js";

const LIST = `
  SELECT transport, read_store AS "readStore", epoch,
         (SELECT coalesce(json_agg(json_build_object(
                   'number', number, 'state', state, 'epoch', epoch, 'projection', projection,
                'begunAt', extract(epoch FROM begun_at) * 1000)
                 ORDER BY number DESC), '[]')
          FROM generations WHERE read_store = $1) AS "all"
  FROM deployment`;

/** For readers. Where another store is on record there are none, and the write model answers. */
export function generationsToRead(database: Database, readStore: ReadStoreKind): Generations {
  const query = new SharedQuery(() => load(database, readStore));
  return { list: () => query.join() };
}

/** For projectors, which must not consume events that are meant for another store. */
export const generationsToWrite = (database: Database, ours: Deployment): Generations => ({
  list: async () =>
    flatMap(await load(database, ours.readStore), (row) => {
      const mismatch = deploymentMismatch(ours, row);
      return mismatch === undefined ? right(row) : left(unavailable("The recorded deployment", mismatch));
    }),
});

const load = (database: Database, readStore: ReadStoreKind): Attempt<Deployment & GenerationList> =>
  attempt(database.queryOne({ name: "list generations", text: LIST, values: [readStore] }));
