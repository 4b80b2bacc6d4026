import { InvalidArgumentError, type Command } from "commander";
import { isForFailures } from "../../../application/events/topics.js";
import { parseAccountId } from "../../account-id.js";
import { parseTime } from "../../time.js";
import type { Actions } from "../actions.js";
import { parsedWith, reporting, subcommand, type Json } from "../define.js";
import { count, failure, orFail, UsageError } from "../output.js";

interface Options extends Json {
  readonly account?: string;
  readonly from?: number;
  readonly to?: number;
  readonly topic?: string;
}

const time = parsedWith((text) => parseTime(text, "up"));

function topicName(text: string): string {
  if (isForFailures(text)) throw new InvalidArgumentError("It must not be a retry or dead-letter topic.");
  if (/^(?!\.\.?$)[\w.-]{1,249}$/.test(text)) return text;
  throw new InvalidArgumentError("It must be letters, digits, dots, dashes and underscores.");
}

export function replayCommand(program: Command, actions: Actions): void {
  subcommand(
    program,
    "replay",
    "publish events from the journal again, with the same ids and in order per account",
  )
    .option("--account <id>", "only this account's", parsedWith(parseAccountId))
    .option("--from <time>", "only those from this time on", time)
    .option("--to <time>", "only those before this time", time)
    .option(
      "--topic <name>",
      "to this topic alone, which gets KAFKA_TOPIC_PREFIX and is created if missing",
      topicName,
    )
    .action(
      reporting(actions, async ({ prepare, replay, stopping }, { account, from, to, topic }: Options) => {
        if (from !== undefined && to !== undefined && to < from)
          throw new UsageError("--to must not be before --from");
        if (replay === undefined)
          return failure("There is nowhere to publish: a replay needs Kafka, and KAFKA_BROKERS is not set.");
        await prepare({ record: "upwards" });
        const replayed = orFail(await replay({ accountId: account, from, to, topic }, stopping));
        if (replayed === 0 && account !== undefined && (from ?? to) === undefined)
          return failure(`There is no account ${account}.`, { replayed });
        return { data: { replayed }, lines: [`Published ${count(replayed, "event")} again.`] };
      }),
    );
}
