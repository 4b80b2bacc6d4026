import { hasDatabase } from "../infrastructure/postgres/embedded/layout.js";
import { migrationLevels } from "../infrastructure/postgres/schema/migrate.js";
import { createLogger } from "../infrastructure/system/logger.js";
import type { Operations } from "../presentation/cli/actions.js";
import { orFail } from "../presentation/cli/output.js";
import { prepareDatabase } from "./prepare-database.js";
import { withResources } from "./resources.js";
import type { Settings } from "./settings/settings.js";
import { dataDirOf, describeStores, openStores } from "./stores.js";
import { openTelemetry } from "./telemetry.js";
import { wire } from "./wiring.js";

/** Opens the stores for one of the operator's commands, and closes them after it. */
export function operate<A>(
  settings: Settings,
  stopping: AbortSignal,
  work: (operations: Operations) => Promise<A>,
  mayCreate: boolean,
): Promise<A> {
  if (!mayCreate && settings.DATABASE_URL === undefined && !hasDatabase(dataDirOf(settings))) {
    throw new Error(
      `There is no database in ${dataDirOf(settings)}. Set DATA_DIR or DATABASE_URL, or run \`accountd serve\` to begin one.`,
    );
  }
  // Standard output is the command's report, which also says what went wrong.
  const logger = createLogger(settings.LOG_LEVEL === "info" ? "error" : settings.LOG_LEVEL, "stderr");
  return withResources(logger, async (resources) => {
    const telemetry = await openTelemetry(settings, resources, logger);
    const stores = await openStores(settings, resources, telemetry);
    const prepare: Operations["prepare"] = async (preparation) => {
      if (!mayCreate && !(orFail(await migrationLevels(stores.database)).applied > 0))
        throw new Error(
          `accountd has no tables in ${describeStores(settings).writeModel}. Check the setting, or run \`accountd migrate\` to make them.`,
        );
      return orFail(await prepareDatabase(stores, preparation));
    };
    return work({
      ...wire(stores, telemetry),
      prepare,
      stopping,
      database: describeStores(settings).writeModel,
    });
  });
}
