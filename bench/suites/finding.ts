import { randomUUID } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { type Environment, MAIN } from "../../servers/accountd.js";
import { ACCOUNTS, Book } from "../book.js";
import { drive } from "../load.js";
import type { Plan } from "../measure.js";
import { type Rig, stop } from "../rig.js";
import { seedAccounts, SEED_MOVEMENTS } from "../seed.js";
import { type Figures, interleave, quantile } from "../statistics.js";
import { accountd } from "../subject.js";
import { megabytes } from "../usage.js";

/** The seed's surname, first name and both come after the external id. */
export const SEARCHES = [
  "ownerId=4711",
  "currency=EUR",
  "state=FROZEN",
  "kind=EXTERNAL",
  "metadata[crm]=4711",
  "metadata[tier]=gold",
  "q=crm-99999",
  "q=edkdici",
  "q=clcalik",
  "q=edkdici+clcalik",
  "q=holder",
  "q=%2B10000004711",
  "q=020+7946+0101",
  "currency=EUR&state=FROZEN&metadata[tier]=gold",
  "q=a&currency=EUR&order=desc",
];
export const IMPORTED_ROWS = 100_000;

export async function timed(url: string, headers: Record<string, string> = {}): Promise<Figures> {
  const startMs = performance.now();
  const response = await fetch(url, { headers });
  await response.body?.pipeTo(new WritableStream());
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return { ms: performance.now() - startMs };
}

export async function seeded(
  rig: Rig,
  settings: Environment,
  statements: readonly string[],
  main = MAIN,
): Promise<void> {
  await (
    await rig.run([main, "migrate"], settings)
  ).exited;
  for (const statement of [...statements, "VACUUM ANALYZE"])
    await rig.connect(String(settings.DATABASE_URL)).query(statement);
}

/** A first page of 10, without its count and with it, at two sizes and on both read models. */
export async function search({ rig, rounds }: Plan): Promise<Record<string, Figures>> {
  const figures: Record<string, Figures> = {};
  for (const accounts of [100_000, 1_000_000]) {
    const { DATABASE_URL, MONGO_URL } = await rig.deployment();
    await seeded(rig, { DATABASE_URL }, [seedAccounts(accounts, true)]);
    for (const [store, settings] of Object.entries({
      PostgreSQL: { DATABASE_URL },
      MongoDB: { DATABASE_URL, MONGO_URL },
    })) {
      if ((await (await rig.run([MAIN, "rebuild"], settings)).exited) !== 0)
        throw new Error("The rebuild failed");
      const program = await rig.serve([MAIN, "serve"], settings);
      const pageOf = (query: string) => async (): Promise<Figures> => {
        const url = `http://127.0.0.1:${program.port}${ACCOUNTS}/all?${query}`;
        return { ...(await timed(`${url}&countUpTo=1`)), withCount: (await timed(url)).ms ?? NaN };
      };
      Object.assign(
        figures,
        await interleave(
          2 * rounds + 1,
          Object.fromEntries(SEARCHES.map((query) => [`${store} ${accounts} ${query}`, pageOf(query)])),
        ),
      );
      await stop(program);
    }
  }
  return figures;
}

/** 100,000 accounts with 1,000,000 movements. */
export async function reports({ rig, rounds }: Plan): Promise<Record<string, Figures>> {
  const { DATABASE_URL } = await rig.deployment();
  await seeded(rig, { DATABASE_URL }, [seedAccounts(100_000, true), SEED_MOVEMENTS]);
  const { port } = await rig.serve([MAIN, "serve"], { DATABASE_URL, ROLES: "api" });
  const api = `http://127.0.0.1:${port}/api/v1`;
  const period = "from=2025-04-01&to=2026-01-01";
  const opened = await fetch(`${api}/accounts`, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: '{"name":"Neighbour"}',
  });
  const book = new Book([z.object({ accountId: z.string() }).parse(await opened.json()).accountId]);

  const beside = (work: () => Promise<Figures>) => async (): Promise<Figures> => {
    const [figures, latencies] = await Promise.all([
      work(),
      drive({ port, seconds: 1, connections: 1, rate: 200, next: () => book.deposit() }),
    ]);
    return { ...figures, depositP99: quantile(latencies, 0.99) };
  };
  return interleave(rounds, {
    totals: beside(() => timed(`${api}/reports/totals?${period}`)),
    "totals by month": beside(() => timed(`${api}/reports/totals?${period}&basis=effective&interval=month`)),
    "balances, a page": () => timed(`${api}/reports/balances?${period}`),
    "balances as CSV": beside(() => timed(`${api}/reports/balances?${period}`, { Accept: "text/csv" })),
  });
}

export function writeMovements(file: string, book: Book): Promise<void> {
  const rows = Array.from(
    { length: IMPORTED_ROWS },
    () => `${randomUUID()},${book.idOf(book.any() || 1)},12.50,2026-01-31,Invoice\n`,
  );
  return writeFile(file, ["transactionId,to,decimalAmount,effectiveAt,description\n", ...rows]);
}

/** Deposits with a description and a date, on 1,000 accounts, while a service publishes them and takes lone deposits. */
export async function importing({ rig, rounds }: Plan): Promise<Record<string, Figures>> {
  const settings = await rig.deployment();
  const { program, book } = await accountd(rig, settings, 1_000);
  const file = join(rig.folder, "movements.csv");

  async function run(isServed: boolean): Promise<Figures> {
    await writeMovements(file, book);
    const startMs = performance.now();
    const importer = await rig.run([MAIN, "import", "movements", file], settings);
    let peak = 0;
    const watching = setInterval(() => (peak = megabytes(importer.pid, "VmHWM") || peak), 200);
    const [code, latencies] = await Promise.all([
      importer.exited.finally(() => clearInterval(watching)),
      isServed
        ? drive({ port: program.port, seconds: 10, connections: 1, rate: 50, next: () => book.deposit(0) })
        : [],
    ]);
    if (code !== 0) throw new Error("The import failed");
    return {
      perSecond: (IMPORTED_ROWS / (performance.now() - startMs)) * 1_000,
      megabytes: peak,
      ...(isServed && { depositP99: quantile(latencies, 0.99) }),
    };
  }

  const served = await interleave(rounds, { "import, beside a service": () => run(true) });
  await stop(program);
  return { ...served, ...(await interleave(rounds, { import: () => run(false) })) };
}
