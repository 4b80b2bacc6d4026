import type { Command } from "commander";
import type { DeadLetterSummary } from "../../../application/operations/dead-letter-service.js";
import type { Actions } from "../actions.js";
import { positiveInteger, reporting, subcommand, type Json } from "../define.js";
import { count, orFail } from "../output.js";

export function dlqCommands(program: Command, actions: Actions): void {
  const dlq = program.command("dlq").description("deal with events that the projector has given up on");

  subcommand(dlq, "list", "show each dead letter's origin and cause")
    .option("--limit <count>", "show this many at most", positiveInteger, 100)
    .action(
      reporting(actions, async ({ prepare, deadLetters }, { limit }: Json & { limit: number }) => {
        await prepare({ record: "never" });
        const data = orFail(await deadLetters.list(limit));
        const shown = data.total > data.items.length ? `, of which ${data.items.length} are shown` : "";
        return {
          data,
          lines: [...data.items.flatMap(describe), `${count(data.total, "dead letter")}${shown}.`],
        };
      }),
    );

  subcommand(dlq, "redrive", "hand the dead letters to the projector again; other subscribers see nothing")
    .option("--discard-failures", "forget those that fail again")
    .action(
      reporting(
        actions,
        async (
          { prepare, deadLetters, stopping },
          { discardFailures = false }: Json & { discardFailures?: boolean },
        ) => {
          await prepare({ record: "never" });
          const onWaiting = (): void => void process.stderr.write("Waiting for another redrive to end.\n");
          const data = orFail(await deadLetters.redrive({ discardFailures, giveUp: stopping, onWaiting }));
          const lines = [
            `${data.redriven} redriven, ${data.remaining} failed again, ${data.discarded} discarded.`,
          ];
          return { data, lines, failed: data.remaining > 0 };
        },
      ),
    );
}

const describe = ({
  failedAt,
  origin,
  retries,
  reason,
  eventType,
  accountId,
  version,
}: DeadLetterSummary): string[] => [
  `${failedAt}  ${eventType === null ? "undecodable" : `${eventType} ${String(accountId)} v${String(version)}`}`,
  `  from ${origin}, after ${retries} ${retries === 1 ? "retry" : "retries"}: ${reason}`,
];
