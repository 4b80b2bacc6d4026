import { InvalidArgumentError, Option, type Command } from "commander";
import { SCOPES, type Scope } from "../../../application/access/caller.js";
import { parseKeyName, type KeyRecord } from "../../../application/access/keys.js";
import { left } from "../../../domain/either.js";
import { isoTime } from "../../../domain/values/instant.js";
import type { Actions } from "../actions.js";
import { creating, parsedWith, reporting, subcommand, type Json } from "../define.js";
import { count, failure, orFail, UsageError } from "../output.js";

export const keyName = parsedWith(parseKeyName);

/** For an option that names scopes, with commas between, and that may be repeated. */
export const scopesAmong =
  (allowed: readonly Scope[]) =>
  (text: string, earlier: readonly Scope[] = []): Scope[] => {
    const given = text.split(",").map((name) => name.trim().toLowerCase());
    if (!given.every((name) => allowed.some((scope) => scope === name))) {
      throw new InvalidArgumentError(`It must be one of ${allowed.join(", ")}.`);
    }
    return allowed.filter((scope) => earlier.includes(scope) || given.includes(scope));
  };

export function keysCommands(program: Command, actions: Actions): void {
  const keys = program.command("keys").description("manage API keys");

  subcommand(keys, "create", "make a key, which is shown this once")
    .requiredOption("--name <name>", "who has it; the journal records this with each change", keyName)
    .addOption(
      new Option(
        "--scope <scope>",
        `one or more of ${SCOPES.join(", ")}, with commas between; may be repeated`,
      )
        .argParser(scopesAmong(SCOPES))
        .makeOptionMandatory(),
    )
    .action(
      creating(
        actions,
        async ({ prepare, keys, ledgers }, { name, scope }: Json & { name: string; scope: Scope[] }) => {
          if (ledgers === undefined && scope.includes("ledgers"))
            throw new UsageError("only a key of the default ledger can have the scope ledgers");
          await prepare({ record: "never" });
          const created = await keys.create(name, scope);
          if (created.ok) {
            const { key } = created.value;
            // Apart from the key, which a script takes from standard output.
            process.stderr.write("Keep this key now: it cannot be shown again.\n");
            return {
              data: { key, ...present(created.value) },
              lines: [key],
            };
          }
          if (created.error.kind === "NameTaken")
            return failure(`A key named ${name} is in force. Revoke it, or choose another name.`);
          return orFail(left(created.error));
        },
      ),
    );

  subcommand(keys, "list", "show the keys' names and scopes").action(
    reporting(actions, async ({ prepare, keys }) => {
      await prepare({ record: "never" });
      const items = orFail(await keys.list()).map(present);
      const lines = items.map(({ name, scopes, createdAt, revokedAt }) =>
        [createdAt, name, scopes.join(","), revokedAt === null ? "in force" : `revoked ${revokedAt}`].join(
          "  ",
        ),
      );
      return { data: { items }, lines: [...lines, `${count(items.length, "key")}.`] };
    }),
  );

  subcommand(keys, "revoke", "end a key on every instance within 5 seconds")
    .argument("<name>", "the key's name", keyName)
    .action((name: string, options: Json) =>
      reporting(actions, async ({ prepare, keys }) => {
        await prepare({ record: "never" });
        if (!orFail(await keys.revoke(name))) return failure(`There is no key named ${name}.`);
        return { data: { name, revoked: true }, lines: [`The key ${name} is revoked.`] };
      })(options),
    );
}

type Shown = Pick<KeyRecord, "name" | "scopes"> & { createdAt: string; revokedAt: string | null };

const present = ({ name, scopes, createdAt, revokedAt }: KeyRecord): Shown => ({
  name,
  scopes,
  createdAt: isoTime(createdAt),
  revokedAt: revokedAt === null ? null : isoTime(revokedAt),
});
