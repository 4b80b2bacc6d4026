import { Command, CommanderError } from "commander";
import { describeError } from "../../application/runtime/unavailable.js";
import { EXIT, print, UsageError } from "./output.js";

export interface Serving {
  readonly url: string;
  readonly roles: readonly string[];
  readonly stores: { readonly writeModel: string; readonly transport: string; readonly readModel: string };
}

export interface Migrated {
  readonly applied: readonly string[];
  readonly transport: string;
  readonly readStore: string;
}

/** What the commands do. Each reads the settings and opens the stores only once it is called. */
export interface Actions {
  /** Resolves when the service has stopped. */
  serve(onReady: (serving: Serving) => void): Promise<void>;
  migrate(adoptStores: boolean): Promise<Migrated>;
}

interface Json {
  readonly json?: boolean;
}

export async function runCli(argv: readonly string[], version: string, actions: Actions): Promise<void> {
  const program = new Command("accountd")
    .description("An account service. Every command takes its settings from the environment.")
    .version(version)
    .showHelpAfterError()
    .exitOverride();
  const command = (name: string, description: string): Command =>
    program.command(name).description(description).option("--json", "print JSON");

  command("serve", "run the service until SIGTERM or Ctrl-C").action(({ json = false }: Json) =>
    actions.serve((serving) => {
      const { url, roles, stores } = serving;
      const lines = [
        `accountd is listening on ${url}`,
        `  roles:       ${roles.join(", ")}`,
        `  write model: ${stores.writeModel}`,
        `  events:      ${stores.transport}`,
        `  read model:  ${stores.readModel}`,
      ];
      // Standard output that is not a terminal is a log, and every line of a log is JSON.
      print({ data: { level: "info", msg: lines[0], ...serving }, lines }, json || !process.stdout.isTTY);
    }),
  );

  command("migrate", "bring the database's schema up to date, as serve also does")
    .option(
      "--adopt-stores",
      "record these settings as the deployment's, even if that leaves Kafka or MongoDB",
    )
    .action(async ({ json = false, adoptStores = false }: Json & { adoptStores?: boolean }) => {
      const data = await actions.migrate(adoptStores);
      const lines = [
        ...(data.applied.length > 0
          ? data.applied.map((name) => `applied ${name}`)
          : ["the schema is up to date"]),
        `on record: ${data.transport} transport, ${data.readStore} read model`,
      ];
      print({ data, lines }, json);
    });

  try {
    await program.parseAsync(argv, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.usage;
      return;
    }
    process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.failure;
    if (argv.includes("--json")) process.stdout.write(`${JSON.stringify({ error: describeError(error) })}\n`);
    process.stderr.write(`accountd: ${describeError(error)}\n`);
  }
}
