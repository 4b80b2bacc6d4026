import { readFile } from "node:fs/promises";
import { MongoClient, type Db, type Document } from "mongodb";
import { z } from "zod";
import { MAIN } from "../../servers/accountd.js";
import type { Plan } from "../measure.js";
import { seedAccounts } from "../seed.js";
import { interleave, type Figures } from "../statistics.js";
import { megabytes } from "../usage.js";

const ACCOUNTS = 1_000_000;
const PAGE = 1_000;

const report = z.object({ generation: z.number(), accounts: z.literal(ACCOUNTS), seconds: z.number() });

export async function rebuild({ rig, rounds }: Plan): Promise<Record<string, Figures>> {
  const settings = await rig.deployment();
  await (
    await rig.run([MAIN, "migrate"], settings)
  ).exited;
  const database = rig.connect(settings.DATABASE_URL);
  for (const statement of [seedAccounts(ACCOUNTS, false), "VACUUM ANALYZE accounts", "CHECKPOINT"])
    await database.query(statement);
  const mongo = new MongoClient(settings.MONGO_URL, {
    useBigInt64: true,
    writeConcern: { w: "majority", journal: true },
  });
  rig.defer(() => mongo.close());
  let built = "";

  return interleave(rounds, {
    rebuild: async () => {
      const run = await rig.run([MAIN, "rebuild", "--json"], settings);
      let peak = 0;
      const watching = setInterval(() => (peak = megabytes(run.pid, "VmHWM") || peak), 200);
      await run.exited.finally(() => clearInterval(watching));
      const { generation, seconds } = report.parse(JSON.parse(await readFile(run.logFile, "utf8")));
      built = `accounts_g${generation}`;
      return { perSecond: ACCOUNTS / seconds, seconds, megabytes: peak };
    },
    "plain bulk insert": () => copyPlainly(mongo.db(), built),
  });
}

/** Times the inserts alone, and then the building of the indexes that a read model needs. */
async function copyPlainly(db: Db, source: string): Promise<Figures> {
  const copy = db.collection("plain");
  let [insertMs, page]: [number, Document[]] = [0, []];
  for await (const document of db.collection(source).find({}, { batchSize: PAGE })) {
    if (page.push(document) < PAGE) continue;
    const startMs = performance.now();
    await copy.insertMany(page, { ordered: false });
    [insertMs, page] = [insertMs + performance.now() - startMs, []];
  }
  if ((await copy.estimatedDocumentCount()) !== ACCOUNTS) throw new Error("The rebuild left accounts out");

  const indexes = (await db.collection(source).indexes()).filter(
    ({ name, sparse }) => name !== "_id_" && !sparse,
  );
  const startMs = performance.now();
  await copy.createIndexes(indexes.map(({ key }) => ({ key })));
  const indexSeconds = (performance.now() - startMs) / 1_000;
  await copy.drop();
  return { perSecond: (ACCOUNTS / insertMs) * 1_000, seconds: insertMs / 1_000, indexSeconds };
}
