// Compiles the layers that changed, and makes the command executable, which the compiler does not.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { npm } from "./npm.js";

const root = new URL("..", import.meta.url);
const require = createRequire(root);

const isGlobal = process.env.npm_config_global === "true";

// npm sets this variable while it prepares a git URL's clone. In global mode it installs that clone over
// the folder that it is still unpacking into, and the command would be left without some dependencies.
if (isGlobal && process.env._PACOTE_NO_PREPARE_) {
  console.error(
    "npm cannot install accountd globally from a git URL. Leave out --global, or run this in a clone:\n" +
      '  npm install && npm install --global "./$(npm pack --silent)"',
  );
  process.exit(1);
}

// For `npm install --global .`, npm prepares the folder without installing its dependencies.
if (isGlobal && !existsSync(new URL("node_modules/typescript", root))) {
  const install = ["ci", "--global=false", "--prefix=.", "--include=dev", "--ignore-scripts", "--no-audit"];
  npm(install, root);
}

const PROJECTS = ["bootstrap", "client", "testing"];
// `npm start` passes --noCheck. The compiler remembers that, and checks the types in the next build.
const flags = process.argv.slice(2);
// Once the compiler keeps a record of what it has written, nothing else may write there.
const hasRecord = existsSync(new URL("dist/domain.tsbuildinfo", root));

if (flags.includes("--noCheck") && !hasRecord) {
  const { transpile } = await import("./transpile.js");
  transpile(PROJECTS.map((name) => fileURLToPath(new URL(name, root))));
} else {
  const args = [require.resolve("typescript/bin/tsc"), "--build", ...PROJECTS, ...flags];
  // Standard output is kept for the service's JSON log, and for that of `npm pack --json`.
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

chmodSync(new URL(require("./package.json").bin.accountd, root), 0o755);
