import { checkAnswers } from "./answers.js";
import { checkDelivery } from "./delivery.js";
import { matchEffects } from "./effects.js";
import { checkEpoch } from "./epoch.js";
import type { History, Rule, Violation } from "./history.js";
import { checkLedger } from "./ledger.js";
import { checkLiveness } from "./liveness.js";
import { checkReadModel } from "./read-model.js";
import { checkRefusals } from "./refusals.js";
import { replay } from "./replay.js";
import { checkTransfers } from "./transfers.js";
import { Windows } from "./windows.js";

/** Judges a recorded run. This folder imports nothing from outside itself but zod and `node:util`. */
export function check(history: History): Violation[] {
  const timelines = replay(history.journal);
  const effects = matchEffects(history, timelines);
  const windows = new Windows(history, timelines, effects);
  return [
    ...under("exactly-once", effects.faults),
    ...under("answers", checkAnswers(history, timelines, windows)),
    ...under("answers", checkRefusals(history, windows)),
    ...under("ledger", checkLedger(history, timelines, effects)),
    ...under("ledger", checkTransfers(effects, timelines, windows)),
    ...under("delivery", checkDelivery(history, timelines)),
    ...under("epoch", checkEpoch(history)),
    ...under("read-model", checkReadModel(history)),
    ...under("liveness", checkLiveness(history)),
  ];
}

const under = (rule: Rule, details: Iterable<string>): Violation[] =>
  [...details].map((detail) => ({ rule, detail }));
