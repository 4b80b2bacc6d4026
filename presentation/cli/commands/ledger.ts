import { Option, type Command } from "commander";
import type { RulesChange } from "../../../application/rules/rules-store.js";
import { left, right } from "../../../domain/either.js";
import type { LedgerRules } from "../../../domain/ledger/rules.js";
import { Calendar, type When } from "../../../domain/values/calendar.js";
import { toChangeBody, toLedgerBody, type ChangeBody } from "../../ledger-body.js";
import { describeTime, parseWhen } from "../../time.js";
import type { Actions } from "../actions.js";
import { creating, parsedWith, reporting, subcommand, type Json } from "../define.js";
import { count, orFail, UsageError, type Report } from "../output.js";

const PAGE_SIZE = 1_000;

interface Changes extends Json {
  readonly timeZone?: Calendar;
  readonly closedBefore?: When | "none";
  readonly doubleEntry?: "on" | "off";
}

const closing = parsedWith<When | "none">((text) => (text === "none" ? right(text) : parseWhen(text, "up")));

export function ledgerCommands(program: Command, actions: Actions): void {
  const ledger = program.command("ledger").description("see and change the ledger's rules");

  subcommand(ledger, "show", "show the rules in force").action(
    reporting(actions, async ({ prepare, ledgerName, rules }) => {
      await prepare({ record: "never" });
      return shown(ledgerName, orFail(await rules.current()));
    }),
  );

  subcommand(ledger, "set", "change the rules that are named, on every instance")
    .option(
      "--time-zone <zone>",
      "the zone of plain dates, days and months, such as Europe/Prague",
      parsedWith(Calendar.parse),
    )
    .option(
      "--closed-before <date>",
      'book nothing before this date; an earlier date, or "none", reopens',
      closing,
    )
    .addOption(new Option("--double-entry <state>", "move money only by transfers").choices(["on", "off"]))
    .action(
      creating(
        actions,
        async ({ prepare, ledgerName, rules }, { timeZone, closedBefore, doubleEntry }: Changes) => {
          if ((timeZone ?? closedBefore ?? doubleEntry) === undefined)
            throw new UsageError("name a rule: --time-zone, --closed-before or --double-entry");
          await prepare({ record: "never" });
          const patch = {
            calendar: timeZone,
            closedBefore: closedBefore === "none" ? null : closedBefore,
            doubleEntry: doubleEntry && doubleEntry === "on",
          };
          const changed = await rules.change(patch, "command-line");
          if (changed.ok) return shown(ledgerName, changed.value);
          if (changed.error.kind === "InvalidRequest")
            throw new UsageError("--closed-before must have passed");
          return orFail(left(changed.error));
        },
      ),
    );

  subcommand(ledger, "changes", "show who changed which rule, and when").action(
    reporting(actions, async ({ prepare, rules }) => {
      await prepare({ record: "never" });
      const changes: RulesChange[] = [];
      for (let hasMore = true; hasMore;) {
        const page = orFail(
          await rules.changes({ after: changes.at(-1)?.after.number, order: "asc", limit: PAGE_SIZE }),
        );
        changes.push(...page.entries);
        ({ hasMore } = page);
      }
      return {
        data: { items: changes.map(toChangeBody) },
        lines: [...changes.flatMap(linesOf), `${count(changes.length, "change")}.`],
      };
    }),
  );
}

/** Each rule, as `ledger set` names it. */
const RULES: Record<ChangeBody["changed"][number], { name: string; text: (rules: LedgerRules) => string }> = {
  timeZone: { name: "time zone", text: ({ calendar }) => calendar.timeZone },
  closedBefore: {
    name: "closed before",
    text: ({ closedBefore, calendar }) =>
      closedBefore === null ? "none" : describeTime(closedBefore, calendar),
  },
  doubleEntry: { name: "double entry", text: ({ doubleEntry }) => (doubleEntry ? "on" : "off") },
};

const shown = (ledgerName: string, rules: LedgerRules): Report => ({
  data: toLedgerBody(ledgerName, rules),
  lines: [
    `ledger         ${ledgerName}`,
    ...Object.values(RULES).map(({ name, text }) => `${name.padEnd(13)}  ${text(rules)}`),
  ],
});

function linesOf(change: RulesChange): string[] {
  const { timestamp, actor, changed } = toChangeBody(change);
  return changed.map((rule) => {
    const { name, text } = RULES[rule];
    return `${timestamp}  ${actor}  ${name}: from ${text(change.before)} to ${text(change.after)}`;
  });
}
