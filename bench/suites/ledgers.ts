import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { z } from "zod";
import { MAIN } from "../../servers/accountd.js";
import { latencyOf, loneBeside } from "../beside.js";
import { Book } from "../book.js";
import { command } from "../command.js";
import { drive, type Call, type Load } from "../load.js";
import type { Plan } from "../measure.js";
import { until } from "../rig.js";
import { seedAccounts, SEED_MOVEMENTS } from "../seed.js";
import { interleave, type Figures } from "../statistics.js";
import { inTable } from "../subject.js";
import { cpuMicroseconds, megabytes } from "../usage.js";

const LEDGERS = 200;
const BUSY_LEDGERS = 20;
const ACCOUNTS_EACH = 50;
const WARM_UP_SECONDS = 15;
/** For the relays to finish, so that one run leaves the next no work. */
const DRAIN_MS = 2_000;
const IDLE_SECONDS = 30;
const LARGE_ACCOUNTS = 50_000;

const opened = z.object({ results: z.array(z.object({ body: z.object({ accountId: z.string() }) })) });

interface Ledger {
  readonly name: string;
  readonly book: Book;
  readonly makingMs: number;
}

const within = ({ name }: Ledger, call: Call): Call => ({
  ...call,
  line: call.line.replace(" ", ` /ledgers/${name}`),
});

async function post(url: string, body: object): Promise<unknown> {
  const headers = { "Content-Type": "application/json" };
  const response = await fetch(url, { method: "POST", headers, body: JSON.stringify(body) });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

async function makeLedger(root: string, number: number): Promise<Ledger> {
  const [name, startMs] = [`ledger-${number}`, performance.now()];
  await post(`${root}/api/v1/admin/ledgers`, { name });
  const makingMs = performance.now() - startMs;
  const commands = Array.from({ length: ACCOUNTS_EACH }, () => ({ type: "createAccount", name }));
  const { results } = opened.parse(await post(`${root}/ledgers/${name}/api/v1/batch`, { commands }));
  return { name, makingMs, book: new Book(results.map(({ body }) => body.accountId)) };
}

async function schemaOf(database: pg.Pool, { name }: Ledger): Promise<string> {
  const { rows } = await database.query<{ id: string }>("SELECT id FROM ledgers WHERE name = $1", [name]);
  return String(rows[0]?.id);
}

async function requireBalances(database: pg.Pool, among: readonly Ledger[]): Promise<void> {
  for (const ledger of among) {
    const { ids, amounts } = ledger.book;
    const stored = await inTable(database, `${await schemaOf(database, ledger)}.accounts`)(ids);
    if (ids.some((id, index) => stored.get(id) !== amounts[index]))
      throw new Error("A balance is not what was acknowledged");
  }
}

/** Resolves to deposits a second, which go to the ledgers in turn, `size` in a request. */
async function depositInto(among: readonly Ledger[], load: Omit<Load, "next">, size = 1): Promise<number> {
  let sent = 0;
  const next = (): Call => {
    const ledger = among[sent++ % among.length];
    if (ledger === undefined) throw new Error("There is no ledger to load");
    const { book } = ledger;
    return within(ledger, size === 1 ? book.deposit() : book.batch(Array.from({ length: size }, book.any)));
  };
  const startMs = performance.now();
  const { length } = await drive({ ...load, next });
  return ((length * size) / (performance.now() - startMs)) * 1_000;
}

/** The same callers on one ledger and spread over twenty. A deposit counts once it is answered. */
export async function spread({ rig, rounds, seconds }: Plan): Promise<Record<string, Figures>> {
  const settings = await rig.deployment();
  const { port, pid } = await rig.serve([MAIN, "serve"], settings);
  const all: Ledger[] = [];
  while (all.length < BUSY_LEDGERS) all.push(await makeLedger(`http://127.0.0.1:${port}`, all.length));
  await depositInto(all, { port, seconds: WARM_UP_SECONDS });

  const postgres = rig.servers.postgres.pid() ?? 0;
  const on = (count: number, connections: number) => async (): Promise<Figures> => {
    const before = { node: cpuMicroseconds(pid), postgres: cpuMicroseconds(postgres) };
    const perSecond = await depositInto(all.slice(0, count), { port, seconds, connections });
    const figures = {
      perSecond,
      node: (cpuMicroseconds(pid) - before.node) / perSecond / seconds,
      postgres: (cpuMicroseconds(postgres) - before.postgres) / perSecond / seconds,
    };
    await sleep(DRAIN_MS);
    return figures;
  };
  const figures = await interleave(rounds, {
    "one ledger": on(1, 64),
    "20 ledgers": on(BUSY_LEDGERS, 64),
    "one ledger, 640 callers": on(1, 640),
    "20 ledgers, 640 callers": on(BUSY_LEDGERS, 640),
  });
  await requireBalances(rig.connect(settings.DATABASE_URL), all);
  return figures;
}

/** One process on the full stack, with 200 ledgers that each have accounts and a read model. */
export async function ledgers({ rig, rounds, seconds }: Plan): Promise<Record<string, Figures>> {
  const settings = await rig.deployment();
  const { port, pid } = await rig.serve([MAIN, "serve"], settings);
  const database = rig.connect(settings.DATABASE_URL);
  const root = `http://127.0.0.1:${port}`;

  const allAsleep = (): Promise<void> =>
    until(async () => (await (await fetch(`${root}/metrics`)).text()).includes('{state="awake"} 0\n'), 1_000);

  const all: Ledger[] = [];
  while (all.length < LEDGERS) all.push(await makeLedger(root, all.length));
  const [quiet, large, busy, ...others] = all;
  if (!quiet || !large || !busy) throw new Error("There are too few ledgers");

  async function idle(): Promise<Figures> {
    await allAsleep();
    const programs = { node: pid, postgres: rig.servers.postgres.pid() ?? 0 };
    const before = Object.entries(programs).map(([name, id]) => ({ name, id, used: cpuMicroseconds(id) }));
    await sleep(IDLE_SECONDS * 1_000);
    const percents = before.map(
      ({ name, id, used }) =>
        [`${name}Percent`, (cpuMicroseconds(id) - used) / IDLE_SECONDS / 10_000] as const,
    );
    return {
      ...Object.fromEntries(percents),
      megabytes: megabytes(pid, "VmRSS"),
      connections: await connections(),
    };
  }
  async function connections(): Promise<number> {
    const text =
      "SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'accountd'";
    return (await database.query(text)).rows.length;
  }
  const figures = {
    "making a ledger": latencyOf(all.map(({ makingMs }) => makingMs)),
    ...(await interleave(1, { "200 idle ledgers": idle })),
  };

  const load = async (among: readonly Ledger[], size = 1): Promise<Figures> => ({
    perSecond: await depositInto(among, { port, seconds }, size),
    connections: await connections(),
  });

  /** The first of the lone deposits wakes their ledger. */
  const beside = (work: () => Promise<Figures>) => async (): Promise<Figures> => {
    await allAsleep();
    return loneBeside(port, () => within(quiet, quiet.book.deposit()), work());
  };

  const [largeSchema, busySchema] = [await schemaOf(database, large), await schemaOf(database, busy)];
  await database.query(
    `BEGIN; SET LOCAL search_path = ${largeSchema}; TRUNCATE accounts, journal;
     ${seedAccounts(LARGE_ACCOUNTS, true)}; ${SEED_MOVEMENTS}; COMMIT`,
  );
  await database.query("CHECKPOINT");

  async function rebuildLarge(): Promise<Figures> {
    await post(`${root}/ledgers/${large?.name ?? ""}/api/v1/admin/rebuild`, {});
    const building = `SELECT FROM ${largeSchema}.generations WHERE state = 'building'`;
    await until(async () => (await database.query(building)).rows.length === 0, 100);
    return {};
  }
  const backUp = async ({ name }: Ledger): Promise<Figures> => {
    await command(
      rig,
      [MAIN, "backup", join(rig.folder, `${performance.now()}.backup`), "--ledger", name],
      settings,
    );
    return {};
  };
  async function callLocked({ name, book }: Ledger): Promise<Figures> {
    const locker = await rig.connect(settings.DATABASE_URL).connect();
    await locker.query(
      `BEGIN; SET LOCAL search_path = ${busySchema}; LOCK TABLE accounts, journal, outbox, api_keys`,
    );
    const untilMs = performance.now() + seconds * 1_000;
    const caller = async (_: unknown, number: number): Promise<void> => {
      const { line, body } = book.deposit();
      const account = `${root}/ledgers/${name}/api/v1/accounts/${book.idOf(0)}`;
      const write = { method: "PUT", body, headers: { "Content-Type": "application/json" } };
      while (performance.now() < untilMs) {
        const asked =
          number % 2
            ? fetch(`${account}/transactions`)
            : fetch(`${root}/ledgers/${name}${line.slice(4)}`, write);
        if ((await (await asked).text()).includes("unavailable")) continue;
        throw new Error("A locked ledger answered");
      }
    };
    await Promise.all(Array.from({ length: 64 }, caller));
    await locker.query("ROLLBACK");
    locker.release();
    return {};
  }

  const twenty = others.slice(0, BUSY_LEDGERS);
  const loaded = await interleave(rounds, {
    "beside one busy ledger": beside(() => load([busy])),
    "beside 20 busy ledgers": beside(() => load(twenty)),
    "beside batches": beside(() => load([busy], 100)),
    "beside a rebuild": beside(rebuildLarge),
    "beside a backup": beside(() => backUp(large)),
    "beside a locked ledger": beside(() => callLocked(busy)),
  });

  await requireBalances(database, [quiet, busy, ...twenty]);
  return { ...figures, ...loaded, "all of it": { peakMegabytes: megabytes(pid, "VmHWM") } };
}
