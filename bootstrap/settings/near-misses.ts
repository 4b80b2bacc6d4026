import { distance } from "fastest-levenshtein";
import { isSetting, SETTING_NAMES } from "./settings.js";

const MAX_EDITS = 2;
/** Too many honest names are within reach of HOST or PORT. */
const MIN_LENGTH = 9;

/**
 * A line for each name that looks like a slip for a setting that is unset. Without it, a misspelt
 * verifier's URL would quietly switch the check off. Only a warning, since the name may be another program's.
 */
export function nearMisses(names: readonly string[]): string[] {
  const unset = SETTING_NAMES.filter((setting) => setting.length >= MIN_LENGTH && !names.includes(setting));
  return [...new Set(names)]
    .filter((name) => /^\w+$/.test(name) && !isSetting(name))
    .flatMap((name) => {
      const meant = unset.find((setting) => distance(name.toUpperCase(), setting) <= MAX_EDITS);
      return meant ? [`${name} is not a setting, and is ignored. Did you mean ${meant}?`] : [];
    });
}
