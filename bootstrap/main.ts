#!/usr/bin/env node
import { UsageError } from "../presentation/cli/output.js";
import { runCli } from "../presentation/cli/program.js";
import { operate } from "./operate.js";
import { serve } from "./serve.js";
import { readSettings, type Settings } from "./settings.js";
import { stopSignal } from "./signals.js";
import { VERSION } from "./version.js";

function settings(): Settings {
  const read = readSettings(process.env);
  if (read.ok) return read.value;
  throw new UsageError(`bad settings:\n${read.error.map((line) => `  ${line}`).join("\n")}`);
}

await runCli(process.argv.slice(2), VERSION, {
  serve: (onReady) => serve(settings(), stopSignal(), onReady),
  operate: (work) => operate(settings(), stopSignal(), work),
});
