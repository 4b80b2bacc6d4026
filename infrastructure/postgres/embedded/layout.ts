import { existsSync } from "node:fs";
import { access, chmod, constants, mkdir, stat } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { describeError } from "../../../application/runtime/unavailable.js";
import { ignoring, syncFolder } from "./files.js";

export interface Layout {
  readonly home: string;
  /** PostgreSQL's own files. It appears only once it is complete. */
  readonly cluster: string;
  /** Where a new cluster is made. */
  readonly drafts: string;
  readonly binaries: string;
  readonly url: string;
  readonly log: string;
  /** A claim for each user of the server. */
  readonly holders: string;
  readonly lock: string;
}

/** Everything lies in a folder of our own making, so the mode of `dataDir` is never touched. */
function layoutOf(dataDir: string): Layout {
  const home = resolve(dataDir, "postgres");
  return {
    home,
    cluster: join(home, "data"),
    drafts: join(home, "drafts"),
    binaries: join(home, "binaries"),
    url: join(home, "url"),
    log: join(home, "server.log"),
    holders: join(home, "holders"),
    lock: join(home, "lock"),
  };
}

export async function prepareLayout(dataDir: string): Promise<Layout> {
  const layout = layoutOf(dataDir);
  try {
    await makeHome(layout.home);
  } catch (cause) {
    const problem = `Cannot use the data folder ${dirname(layout.home)} (${describeError(cause)}).`;
    throw new Error(`${problem} Set DATA_DIR to a folder that this user can write to.`, { cause });
  }
  return layout;
}

async function makeHome(home: string): Promise<void> {
  const me = process.getuid?.();
  await mkdir(home, { recursive: true, mode: me === 0 ? 0o755 : 0o700 });
  const { uid } = await stat(home);
  // Even root is refused: it would leave files behind that the owner could not replace.
  if (me !== undefined && uid !== me) throw new Error(`it belongs to user ${uid}; run accountd as that user`);
  await access(home, constants.W_OK);
  // Under root, PostgreSQL runs as another user, who has to pass through.
  await chmod(home, me === 0 ? 0o711 : 0o700);
  await syncFolder(dirname(home)).catch(ignoring("EACCES"));
}

export const hasDatabase = (dataDir: string): boolean => existsSync(layoutOf(dataDir).cluster);
