import type { Command } from "commander";
import type { Actions } from "../actions.js";
import { creating, subcommand, type Json } from "../define.js";

export function migrateCommand(program: Command, actions: Actions): void {
  subcommand(program, "migrate", "bring the database's schema up to date, as serve also does")
    .option(
      "--adopt-stores",
      "record these settings as the deployment's, even if that leaves Kafka or MongoDB",
    )
    .action(
      creating(actions, async ({ prepare }, { adoptStores = false }: Json & { adoptStores?: boolean }) => {
        const data = await prepare({ record: adoptStores ? "always" : "upwards" });
        const applied =
          data.applied.length > 0
            ? data.applied.map((name) => `applied ${name}`)
            : ["the schema is up to date"];
        return {
          data,
          lines: [...applied, `on record: ${data.transport} transport, ${data.readStore} read model`],
        };
      }),
    );
}
