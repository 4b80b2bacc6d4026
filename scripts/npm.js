import { spawnSync } from "node:child_process";

/** Runs npm, with its output on standard error. On Windows npm is a batch file, which only a shell can start. */
export function npm(args, cwd) {
  const options = { cwd, stdio: ["ignore", 2, 2] };
  return process.platform === "win32"
    ? spawnSync(["npm", ...args].join(" "), { ...options, shell: true })
    : spawnSync("npm", args, options);
}
