import type { Command } from "commander";
import type { Actions } from "../actions.js";
import { subcommand, type Json } from "../define.js";
import { print } from "../output.js";

export function serveCommand(program: Command, actions: Actions): void {
  subcommand(program, "serve", "run the service until SIGTERM or Ctrl-C").action(({ json = false }: Json) =>
    actions.serve((serving) => {
      const { url, roles, auth, stores } = serving;
      const lines = [
        `accountd is listening on ${url}`,
        `  roles:       ${roles.join(", ")}`,
        `  keys:        ${auth === "off" ? "not checked (set AUTH=required to check them)" : "required"}`,
        `  write model: ${stores.writeModel}`,
        `  events:      ${stores.transport}`,
        `  read model:  ${stores.readModel}`,
      ];
      // Standard output that is not a terminal is a log, and every line of a log is JSON.
      print({ data: { level: "info", msg: lines[0], ...serving }, lines }, json || !process.stdout.isTTY);
    }),
  );
}
