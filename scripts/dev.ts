// Compiles on every change, and restarts accountd whenever the result is free of errors.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { createInterface } from "node:readline";
import { serve, stopRequested, type Service } from "./serve.js";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const compiler = spawn(process.execPath, [tsc, "--build", "bootstrap", "--watch", "--preserveWatchOutput"], {
  cwd: new URL("..", import.meta.url),
  stdio: ["ignore", "pipe", "inherit"],
});

let service: Service | undefined;
let stopping = false;
let restarts = Promise.resolve();

async function restart(): Promise<void> {
  // The old process must have let go of the port and the data folder.
  await service?.stop();
  if (!stopping) service = serve();
}

// Watching the compiler's verdict, and not its files, avoids starting on a half-written build.
createInterface(compiler.stdout).on("line", (line) => {
  if (line !== "") console.error(line);
  if (line.includes("Found 0 errors")) restarts = restarts.then(restart);
});

await Promise.race([stopRequested(), once(compiler, "exit")]);
stopping = true;
compiler.kill();
await restarts;
await service?.stop();
