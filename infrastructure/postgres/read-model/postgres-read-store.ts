import type pg from "pg";
import type { AccountView, ListQuery } from "../../../application/read-model/account-view.js";
import {
  generationIncomplete,
  idsStillBehind,
  type AccountPatch,
  type GenerationIncomplete,
  type ReadStore,
  type WriteRejected,
} from "../../../application/read-model/read-store.js";
import { describeError, type Attempt } from "../../../application/runtime/unavailable.js";
import { done, left, map, right } from "../../../domain/either.js";
import { isoTime } from "../../../domain/values/instant.js";
import type { Status } from "../../../domain/values/standing.js";
import { byEmail } from "../../look-ups/by-email.js";
import { countStatement, listStatement, PAGE_BY_ID } from "../accounts/listing.js";
import { BY_INDEX, type Database } from "../database.js";
import { attempt, sqlState, UNDEFINED_TABLE } from "../errors.js";
import type { Statement } from "../transaction.js";

const ANALYZE_TIMEOUT_MS = 60_000;

/** Written from the start. */
const table = (generation: number): string => `read_model.accounts_g${generation}`;
/** Read, and there only once the generation is sealed. Dropping the table drops it too. */
const view = (generation: number): string => `${table(generation)}_complete`;

// Rows are locked in id order, so that a projector and a rebuild cannot deadlock.
const inIdOrder = <T extends { id: string }>(items: readonly T[]): T[] =>
  items.toSorted((a, b) => (a.id < b.id ? -1 : 1));

/** The read model of a deployment without MongoDB: a table of documents per generation. */
export class PostgresReadStore implements ReadStore {
  readonly kind = "postgres";

  constructor(private readonly database: Database) {}

  create(generation: number): Attempt<undefined> {
    return this.#define(`
      CREATE SCHEMA IF NOT EXISTS read_model;
      DROP TABLE IF EXISTS ${table(generation)} CASCADE;
      CREATE TABLE ${table(generation)} (
        id         uuid PRIMARY KEY,
        created_at timestamptz NOT NULL,
        document   jsonb NOT NULL,
        version    bigint GENERATED ALWAYS AS ((document -> 'version')::bigint) STORED,
        status     text GENERATED ALWAYS AS (document ->> 'status') STORED,
        email      text COLLATE "C" GENERATED ALWAYS AS (document #>> '{contactInfo,email}') STORED
      ) WITH (fillfactor = 80);
      -- Before the copy, because building an index afterwards would hold up the projector.
      CREATE INDEX ON ${table(generation)} (email);
      CREATE INDEX ON ${table(generation)} (created_at, id);
      CREATE INDEX ON ${table(generation)} (status, created_at, id)`);
  }

  async seal(generation: number): Attempt<undefined, GenerationIncomplete> {
    const sealed = await this.#read({
      text: `ANALYZE ${table(generation)}; CREATE OR REPLACE VIEW ${view(generation)} AS TABLE ${table(generation)}`,
      timeoutMs: ANALYZE_TIMEOUT_MS,
    });
    return map(sealed, () => undefined);
  }

  async condition(generation: number): Attempt<"missing" | "building" | "complete"> {
    const rows = this.database.query<{ created: boolean; sealed: boolean }>({
      text: "SELECT to_regclass($1) IS NOT NULL AS created, to_regclass($2) IS NOT NULL AS sealed",
      values: [table(generation), view(generation)],
    });
    return map(await attempt(rows), ([row]) =>
      row?.sealed ? "complete" : row?.created ? "building" : "missing",
    );
  }

  drop(generation: number): Attempt<undefined> {
    return this.#define(`DROP TABLE IF EXISTS ${table(generation)} CASCADE`);
  }

  async generations(): Attempt<number[]> {
    const rows = this.database.query<{ number: number }>({
      text: `SELECT substring(relname FROM '\\d+')::int AS number FROM pg_class
             WHERE relnamespace = to_regnamespace('read_model') AND relname ~ '^accounts_g\\d+$'`,
    });
    return map(await attempt(rows), (all) => all.map(({ number }) => number));
  }

  async put(generation: number, views: readonly AccountView[]): Attempt<undefined, WriteRejected> {
    if (views.length === 0) return done;
    const rows = inIdOrder(views).map((document) => ({
      id: document.id,
      created_at: isoTime(document.createdAt),
      document,
    }));
    const written = await this.#write({
      text: `INSERT INTO ${table(generation)} AS stored (id, created_at, document)
             SELECT * FROM json_to_recordset($1) AS (id uuid, created_at timestamptz, document jsonb)
             ON CONFLICT (id) DO UPDATE SET document = excluded.document WHERE stored.version < excluded.version`,
      values: [JSON.stringify(rows)],
    });
    return map(written, () => undefined);
  }

  async patch(generation: number, patches: readonly AccountPatch[]): Attempt<string[], WriteRejected> {
    if (patches.length === 0) return right([]);
    const written = await this.#write({
      text: `UPDATE ${table(generation)} AS stored
             SET document = document || patch.fields || jsonb_build_object('version', patch.version)
             FROM json_to_recordset($1) AS patch (id uuid, "afterVersion" bigint, version bigint, fields jsonb)
             WHERE stored.id = patch.id AND stored.version >= patch."afterVersion" AND stored.version < patch.version
             RETURNING 1`,
      values: [JSON.stringify(inIdOrder(patches))],
    });
    if (!written.ok) return written;
    return written.value === patches.length ? right([]) : idsStillBehind(this, generation, patches);
  }

  async versions(generation: number, ids: readonly string[]): Attempt<Map<string, number>> {
    const rows = await this.#read<{ id: string; version: number }>({
      text: `SELECT id, version FROM ${table(generation)} WHERE id = ANY($1)`,
      values: [ids],
    });
    if (rows.ok) return right(new Map(rows.value.map(({ id, version }) => [id, version])));
    return rows.error.kind === "Unavailable" ? left(rows.error) : right(new Map());
  }

  async replace(generation: number, view: AccountView, seenVersion: number): Attempt<boolean, WriteRejected> {
    const written = await this.#write({
      text: `UPDATE ${table(generation)} SET (document, created_at) = ($2, $3)
             WHERE id = $1 AND version IS NOT DISTINCT FROM $4 RETURNING 1`,
      values: [view.id, JSON.stringify(view), isoTime(view.createdAt), seenVersion],
    });
    return map(written, (count) => count > 0);
  }

  async remove(generation: number, ids: readonly string[]): Attempt<undefined, WriteRejected> {
    return map(
      await this.#write({ text: `DELETE FROM ${table(generation)} WHERE id = ANY($1)`, values: [ids] }),
      () => undefined,
    );
  }

  get(generation: number, ids: readonly string[]): Attempt<AccountView[], GenerationIncomplete> {
    return this.#documents({
      text: `SELECT document FROM ${view(generation)} WHERE id = ANY($1)`,
      values: [ids],
    });
  }

  async scanIds(
    generation: number,
    afterId: string | null,
    limit: number,
  ): Attempt<string[], GenerationIncomplete> {
    const rows = await this.#read<{ id: string }>({
      text: `SELECT id FROM ${view(generation)} ${PAGE_BY_ID}`,
      values: [afterId, limit],
    });
    return map(rows, (all) => all.map(({ id }) => id));
  }

  readonly findByEmail = byEmail((generation, emails) =>
    this.#documents({
      text: `SELECT document FROM ${view(generation)} WHERE email = ANY($1)`,
      values: [emails],
    }),
  );

  list(generation: number, query: ListQuery): Attempt<AccountView[], GenerationIncomplete> {
    return this.#documents(listStatement("document", view(generation), query));
  }

  async count(generation: number, status: Status | undefined): Attempt<number, GenerationIncomplete> {
    return map(
      await this.#read<{ count: number }>(countStatement(view(generation), status)),
      ([row]) => row?.count ?? 0,
    );
  }

  async #documents(statement: Statement): Attempt<AccountView[], GenerationIncomplete> {
    return map(await this.#read<{ document: AccountView }>(statement), (rows) =>
      rows.map((row) => row.document),
    );
  }

  async #read<Row extends pg.QueryResultRow>(statement: Statement): Attempt<Row[], GenerationIncomplete> {
    try {
      return await attempt(this.database.query<Row>(statement));
    } catch (error) {
      if (sqlState(error) === UNDEFINED_TABLE) return left(generationIncomplete);
      throw error;
    }
  }

  /** Resolves to the number of rows that the statement returned. */
  async #write(statement: Statement): Attempt<number, WriteRejected> {
    try {
      const rows = await attempt(
        this.database.transaction(BY_INDEX, (transaction) => transaction.query(statement)),
      );
      return map(rows, ({ length }) => length);
    } catch (error) {
      if (sqlState(error) === UNDEFINED_TABLE) return right(0);
      return left({ kind: "WriteRejected", reason: describeError(error) });
    }
  }

  async #define(text: string): Attempt<undefined> {
    return map(await attempt(this.database.query({ text })), () => undefined);
  }
}
