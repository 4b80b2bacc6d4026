import { join } from "node:path";
import { cached } from "./cache.js";
import { run } from "../processes/processes.js";

export function isOnPath(program: string): Promise<boolean> {
  return run(program, ["--version"]).then(
    () => true,
    () => false,
  );
}

/** The path of `program` in a package of conda-forge, which is installed into the cache on first use. */
export async function fromCondaForge(name: string, version: string, program: string): Promise<string> {
  const folder = await cached(`conda-${name}-${version}`, async (target) => {
    if (!(await isOnPath("micromamba"))) {
      throw new Error(`${program} is not on the path, and neither is micromamba, which could install it.`);
    }
    const channel = ["--override-channels", "--channel=conda-forge"];
    const prefix = `--prefix=${join(target, "env")}`;
    await run("micromamba", ["create", "--quiet", "--yes", prefix, ...channel, `${name}=${version}`]);
  });
  return join(folder, "env", "bin", program);
}
