/** With the apostrophe itself, so that taking one off always gives the text back. */
const FORMULA = /^(?:['\t\r\n]|[\s"]*[=+\-@＝＋－＠])/;
/** Where `;` or a tab separates, the quotes around a field do not protect it, and a new cell begins after each. */
const LATER_FORMULA = /(?<=[;\t\r\n])(?='|[\s"]*[=+\-@＝＋－＠])/g;
const NUMBER_OR_DATE = /^[\s$€£¥(]*[\d.][\d\s.,:/%)eE+$€£-]*$/;
const SHOWN_AS_TYPED = /^[1-9]\d{0,10}$/;
const LITERAL = /^\s*(?:true|false|wahr|falsch|vrai|faux|verdadero|falso|#[a-z/0]+[!?]?)\s*$/i;
const DATE_WITH_WORDS = /^(?=.*\d)[\p{L}\d\s.,:/+-]{2,40}$/u;
const WORDS_OF_TIMES = new Set(["a", "p", "am", "pm", "t", "z", "年", "月", "日", "mrz"]);
const LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "nb", "fi", "pl", "cs", "tr", "ru"];

let monthNames: string[] | undefined;

/** A spreadsheet reads the months of its user's language, and their first three letters or more. */
function isMonth(word: string): boolean {
  monthNames ??= LANGUAGES.flatMap((language) => {
    const format = new Intl.DateTimeFormat(language, { month: "long", timeZone: "UTC" });
    return Array.from({ length: 12 }, (_, month) => format.format(Date.UTC(2000, month)).toLowerCase());
  });
  return word.length >= 3 && monthNames.some((name) => name.startsWith(word));
}

const isDateWithWords = (text: string): boolean =>
  DATE_WITH_WORDS.test(text) &&
  (text.toLowerCase().match(/\p{L}+/gu) ?? [""]).every(
    (word) => isMonth(word) || (WORDS_OF_TIMES.has(word) && /^\s*\d/.test(text)),
  );

/** Puts an apostrophe before text that a spreadsheet would run, or would rewrite as it does 007, 1-2 and MAR1. */
export function asText(text: string): string {
  const isMisread =
    FORMULA.test(text) ||
    LITERAL.test(text) ||
    (NUMBER_OR_DATE.test(text) && !SHOWN_AS_TYPED.test(text)) ||
    isDateWithWords(text);
  return (isMisread ? "'" : "") + text.replace(LATER_FORMULA, "'");
}
