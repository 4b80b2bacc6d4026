// Installs the dependencies if any is missing or differs from the lock file. Plain JavaScript with no
// dependencies, because it runs in a fresh clone.
import { existsSync, readFileSync } from "node:fs";
import { npm } from "./npm.js";

const root = new URL("..", import.meta.url);

function packagesIn(path) {
  const file = new URL(path, root);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")).packages : {};
}

// npm writes this record last, so an install that was interrupted does not count.
const installed = packagesIn("node_modules/.package-lock.json");
const upToDate = Object.entries(packagesIn("package-lock.json")).every(
  ([path, wanted]) =>
    path === "" || (installed[path] ? installed[path].version === wanted.version : wanted.optional),
);

if (!upToDate) {
  console.error("Installing dependencies…");
  // The compiler is a development dependency, and is needed under NODE_ENV=production too.
  const args = ["install", "--no-save", "--include=dev", "--no-audit", "--no-fund"];
  // Standard output is kept for the service's JSON log.
  const { status, error } = npm(args, root);
  if (error) throw error;
  process.exitCode = status ?? 1;
}
