import { cached } from "../../servers/downloads/cache.js";
import { run } from "../../servers/processes/processes.js";

/** Installs `name==version` from PyPI into the user's cache, and gives the folder for `PYTHONPATH`. */
export const installPythonTool = (requirement: string) =>
  cached(requirement.replace("==", "-"), (target) =>
    run("pip3", ["install", "--quiet", `--target=${target}`, requirement]),
  );
