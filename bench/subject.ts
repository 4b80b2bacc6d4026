import { randomUUID } from "node:crypto";
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { MongoClient } from "mongodb";
import type pg from "pg";
import { z } from "zod";
import { MAIN, type Environment } from "../servers/accountd.js";
import { startProxy } from "../servers/proxy.js";
import { Book, contactOf } from "./book.js";
import { command } from "./command.js";
import { until, type Program, type Rig } from "./rig.js";

export type Amounts = (ids: readonly string[]) => Promise<Map<string, number>>;

/** A running service with accounts, and ways to look into its stores from behind. */
export interface Subject {
  readonly program: Program;
  /** A second instance, which gets half of the connections. */
  readonly second?: Program;
  /** A process that relays and projects in its place. */
  readonly workers?: Program;
  readonly settings: Environment;
  readonly book: Book;
  readonly database: pg.Pool;
  readonly stores: { readonly writeModel: Amounts; readonly readModel?: Amounts };
  readonly key?: string;
}

export const baseline = (name: string): string =>
  fileURLToPath(new URL(`baselines/${name}.ts`, import.meta.url));

export const inTable =
  (database: pg.Pool, table: string, amount = "amount"): Amounts =>
  async (ids) => {
    const { rows } = await database.query<{ id: string; amount: string }>(
      `SELECT id, ${amount} AS amount FROM ${table} WHERE id = ANY($1)`,
      [ids],
    );
    return new Map(rows.map((row) => [row.id, Number(row.amount)]));
  };

export function inMongo(rig: Rig, url: string, generation: number): Amounts {
  const client = new MongoClient(url);
  rig.defer(() => client.close());
  const accounts = client.db().collection<{ _id: string; amount: number }>(`accounts_g${generation}`);
  return async (ids) => {
    const found = await accounts.find({ _id: { $in: ids } }, { projection: { amount: 1 } }).toArray();
    return new Map(found.map(({ _id, amount }) => [_id, amount]));
  };
}

/** Waits until there is one. */
export async function activeGeneration(database: pg.Pool): Promise<number> {
  let generation = 0;
  await until(async () => {
    const { rows } = await database.query<{ number: number }>(
      "SELECT number FROM generations WHERE state = 'active'",
    );
    generation = rows[0]?.number ?? 0;
    return generation > 0;
  }, 100);
  return generation;
}

export async function usualDesign(rig: Rig, accounts: number, delayMs = 0): Promise<Subject> {
  const settings = await rig.deployment();
  const program = await rig.serve([baseline("usual-design")], await delayed(rig, settings, delayMs));
  const database = rig.connect(settings.DATABASE_URL);
  const ids = Array.from({ length: accounts }, () => randomUUID());
  await database.query("INSERT INTO accounts (id) SELECT unnest($1::uuid[])", [ids]);
  return {
    program,
    settings,
    database,
    book: new Book(ids),
    stores: { writeModel: inTable(database, "accounts") },
  };
}

const opened = z.object({ results: z.array(z.object({ body: z.object({ accountId: z.string() }) })) });

export interface Variant {
  /** The built program, if it is not this checkout's. */
  readonly main?: string;
  /** Added each way between the service and PostgreSQL. */
  readonly delayMs?: number;
}

async function delayed(rig: Rig, settings: Environment, delayMs: number): Promise<Environment> {
  if (delayMs === 0) return settings;
  const url = new URL(String(settings.DATABASE_URL));
  const proxy = await startProxy(Number(url.port));
  rig.defer(() => proxy.close());
  proxy.delay(delayMs);
  url.port = String(proxy.port);
  return { ...settings, DATABASE_URL: url.href };
}

export async function accountd(
  rig: Rig,
  settings: Environment,
  accounts: number,
  { main = MAIN, delayMs = 0 }: Variant = {},
): Promise<Subject> {
  const program = await rig.serve([main, "serve"], await delayed(rig, settings, delayMs));
  const url =
    settings.DATABASE_URL ?? (await readFile(`${String(settings.DATA_DIR)}/postgres/url`, "utf8")).trim();
  const database = rig.connect(url);
  const generation = await activeGeneration(database);
  const key = settings.AUTH === "required" ? await newKey(rig, settings) : undefined;
  const post = async (body: string): Promise<unknown> => {
    const headers = { "Content-Type": "application/json", Authorization: `Bearer ${String(key)}` };
    return (
      await fetch(`http://127.0.0.1:${program.port}/api/v1/batch`, { method: "POST", headers, body })
    ).json();
  };

  const thousands = Array.from({ length: accounts / 1_000 }, (_, page) =>
    Array.from({ length: 1_000 }, (_, place) => page * 1_000 + place),
  );
  const ids: string[] = [];
  for (const indexes of thousands) {
    const commands = indexes.map((index) => ({
      type: "createAccount",
      contactInfo: contactOf(index),
    }));
    ids.push(
      ...opened.parse(await post(JSON.stringify({ commands }))).results.map(({ body }) => body.accountId),
    );
  }
  const book = new Book(ids);
  for (const { body = "", onAnswer } of thousands.map((indexes) => book.batch(indexes, 1_000_000)))
    await post(body).then(onAnswer);

  const readModel = settings.MONGO_URL
    ? inMongo(rig, settings.MONGO_URL, generation)
    : inTable(database, `read_model_g${generation}`, "document ->> 'amount'");
  return {
    program,
    settings,
    database,
    book,
    key,
    stores: { writeModel: inTable(database, "accounts"), readModel },
  };
}

async function newKey(rig: Rig, settings: Environment): Promise<string> {
  const args = [MAIN, "keys", "create", "--name", "bench", "--scope", "read,write,money"];
  return z.object({ key: z.string() }).parse(await command(rig, args, settings)).key;
}
