#!/usr/bin/env node
import { createLogger } from "../infrastructure/system/logger.js";
import { orFail, UsageError } from "../presentation/cli/output.js";
import { runCli } from "../presentation/cli/program.js";
import { prepareDatabase } from "./prepare-database.js";
import { withResources } from "./resources.js";
import { serve } from "./serve.js";
import { readSettings, type Settings } from "./settings.js";
import { stopSignal } from "./signals.js";
import { openStores } from "./stores.js";
import { VERSION } from "./version.js";

function settings(): Settings {
  const read = readSettings(process.env);
  if (read.ok) return read.value;
  throw new UsageError(`bad settings:\n${read.error.map((line) => `  ${line}`).join("\n")}`);
}

await runCli(process.argv.slice(2), VERSION, {
  serve: (onReady) => serve(settings(), stopSignal(), onReady),
  migrate: (adoptStores) => {
    const logger = createLogger("warn", "stderr");
    return withResources(logger, async (resources) => {
      const stores = await openStores(settings(), resources, logger);
      const { applied, recorded } = orFail(await prepareDatabase(stores, adoptStores));
      return { applied, ...recorded };
    });
  },
});
