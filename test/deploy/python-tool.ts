import { cached } from "../../scripts/servers/cache.js";
import { run } from "../../scripts/servers/processes.js";

/** Installs `name==version` from PyPI into the user's cache, and gives the folder for `PYTHONPATH`. */
export const installPythonTool = (requirement: string) =>
  cached(requirement.replace("==", "-"), (target) =>
    run("pip3", ["install", "--quiet", `--target=${target}`, requirement]),
  );
