import { InvalidArgumentError, type Command } from "commander";
import type { Either } from "../../domain/either.js";
import type { InvalidValue } from "../../domain/values/brand.js";
import type { Actions, Operations } from "./actions.js";
import { print, type Report } from "./output.js";

export interface Json {
  readonly json?: boolean;
}

export const subcommand = (parent: Command, name: string, description: string): Command =>
  parent.command(name).description(description).option("--json", "print JSON");

type Work<Options> = (operations: Operations, options: Options) => Promise<Report>;

const action =
  (how: "operate" | "create") =>
  <Options extends Json>(actions: Actions, work: Work<Options>) =>
  async (options: Options): Promise<void> =>
    print(await actions[how]((operations) => work(operations, options)), options.json ?? false);

/** The action of a command that works on an existing database and prints one report. */
export const reporting = action("operate");

/** The same for a command that may be the first to store something. */
export const creating = action("create");

/** For an option's value, from one of the domain's parsers. */
export const parsedWith =
  <A>(parse: (text: string) => Either<InvalidValue, A>) =>
  (text: string): A => {
    const parsed = parse(text);
    if (parsed.ok) return parsed.value;
    throw new InvalidArgumentError(`It ${parsed.error.message}.`);
  };

export function positiveInteger(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 1 to 999999999.");
}
