import { MAIN } from "../../servers/accountd.js";
import type { Plan } from "../measure.js";
import { buffersOf, MONTH_READS, seedYears } from "../period-cost.js";
import { type Figures, interleave } from "../statistics.js";
import { seeded, timed } from "./finding.js";

const PER_YEAR = 1_000_000;
const OTHER_ACCOUNTS = 1_000;

/** The same month of a book with 1,000,000 movements, and of one with 10,000,000. */
export async function periods({ rig, rounds }: Plan): Promise<Record<string, Figures>> {
  const reads: Record<string, () => Promise<Figures>> = {};
  const buffers: Record<string, number> = {};
  for (const years of [1, 10]) {
    const { DATABASE_URL } = await rig.deployment();
    await seeded(rig, { DATABASE_URL }, seedYears(years, PER_YEAR, OTHER_ACCOUNTS));
    const { port } = await rig.serve([MAIN, "serve"], { DATABASE_URL, ROLES: "api" });
    const database = rig.connect(DATABASE_URL);
    for (const { name, path } of MONTH_READS) {
      const read = (): Promise<Figures> => timed(`http://127.0.0.1:${port}${path}`);
      reads[`${name} ×${years}`] = read;
      buffers[`${name} ×${years}`] = await buffersOf(database, read);
    }
  }
  const times = Object.entries(await interleave(5 * rounds, reads));
  return Object.fromEntries(
    times.map(([name, figures]) => [name, { ...figures, buffers: buffers[name] ?? NaN }]),
  );
}
