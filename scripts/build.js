// Compiles the layers that changed, and makes the command executable, which the compiler does not.
import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { createRequire } from "node:module";

const root = new URL("..", import.meta.url);
const require = createRequire(root);

const args = [require.resolve("typescript/bin/tsc"), "--build", "bootstrap"];
// Standard output is kept for the service's JSON log, and for that of `npm pack --json`.
const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: ["ignore", 2, 2] });
if (status !== 0) process.exit(status ?? 1);

chmodSync(new URL(require("./package.json").bin.accountd, root), 0o755);
