import { stat } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { MAIN } from "../../servers/accountd.js";
import { loneBeside } from "../beside.js";
import { commandCost } from "../command-cost.js";
import type { Plan } from "../measure.js";
import { interleave, type Figures } from "../statistics.js";
import { makeRelease2Book } from "../upgrade/release-2-book.js";
import { timed } from "./finding.js";

const ACCOUNTS = 100_000;
/** An opening and a deposit for each account. */
const EVENTS = 2 * ACCOUNTS;

/** A restore goes into an empty database, and includes its rebuild of the read model. */
export async function backup({ rig, rounds }: Plan): Promise<Record<string, Figures>> {
  const settings = { DATABASE_URL: (await rig.deployment()).DATABASE_URL };
  const database = rig.connect(settings.DATABASE_URL);
  const book = await makeRelease2Book(rig, MAIN, settings, database, ACCOUNTS);
  const { port } = await rig.serve([MAIN, "serve"], settings);
  const file = join(rig.folder, "book.backup");
  const backUp = (): Promise<Figures> => commandCost(rig, ["backup", file, "--overwrite"], settings, EVENTS);

  const depositsBeside = (work: Promise<Figures>): Promise<Figures> =>
    loneBeside(port, () => book.deposit(), work);
  const sealAll = (): Promise<Figures> =>
    database.query("DELETE FROM seals").then(() => commandCost(rig, ["seal"], settings, EVENTS));
  const journal = `http://127.0.0.1:${port}/api/v1/reports/journal`;

  return interleave(rounds, {
    backup: async () => ({ ...(await backUp()), bytesPerEvent: (await stat(file)).size / EVENTS }),
    "a deposit alone": () => depositsBeside(pause(5_000, {})),
    "a deposit beside a backup": () => depositsBeside(backUp()),
    "a deposit beside a seal": () => depositsBeside(sealAll()),
    "a deposit beside an export": () => depositsBeside(timed(journal, { Accept: "text/csv" })),
    async restore() {
      await backUp();
      return commandCost(
        rig,
        ["restore", file],
        { DATABASE_URL: (await rig.deployment()).DATABASE_URL },
        EVENTS,
      );
    },
  });
}
