// Compiles the layers that changed, and makes the command executable, which the compiler does not.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync } from "node:fs";
import { createRequire } from "node:module";

const root = new URL("..", import.meta.url);
const require = createRequire(root);

// For `npm install --global` from a git URL, npm prepares the clone without installing its dependencies.
if (process.env.npm_config_global === "true" && !existsSync(new URL("node_modules/typescript", root))) {
  const install = ["ci", "--global=false", "--prefix=.", "--include=dev", "--ignore-scripts", "--no-audit"];
  spawnSync("npm", install, { cwd: root, stdio: ["ignore", 2, 2] });
}

const args = [require.resolve("typescript/bin/tsc"), "--build", "bootstrap"];
// Standard output is kept for the service's JSON log, and for that of `npm pack --json`.
const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: ["ignore", 2, 2] });
if (status !== 0) process.exit(status ?? 1);

chmodSync(new URL(require("./package.json").bin.accountd, root), 0o755);
