const LONG_RUN = 32;
/** Anchored at the start of a run, so that the search itself stays linear. */
const LONG_RUN_OF_MARKS = new RegExp(String.raw`(?<!\p{M})\p{M}{${LONG_RUN},}`, "gu");
/** The only mark of the highest combining class. */
const LAST_IN_ORDER = "\u0345";

/**
 * `normalize("NFC")`, in time that grows with the length. The built-in sorts a run of combining marks by
 * insertion, which takes seconds for a long run that is out of order, so such a run is sorted first.
 */
export const composed = (text: string): string =>
  (text.length < LONG_RUN ? text : text.replace(LONG_RUN_OF_MARKS, inCanonicalOrder)).normalize("NFC");

function inCanonicalOrder(run: string): string {
  let sorted = "";
  let byClass = new Map<string, string>();
  const flush = (): void => {
    for (const example of [...byClass.keys()].sort(compareClasses)) sorted += byClass.get(example) ?? "";
    byClass = new Map();
  };
  for (const character of run) {
    for (const { mark, example } of decomposed(character)) {
      if (example !== undefined) {
        byClass.set(example, (byClass.get(example) ?? "") + mark);
        continue;
      }
      if (byClass.size > 0) flush();
      sorted += mark;
    }
  }
  flush();
  return sorted;
}

interface Mark {
  readonly mark: string;
  /** Stands for its combining class. Undefined for class 0, which nothing is sorted across. */
  readonly example: string | undefined;
}

// Unicode has some 2,500 marks in 56 classes, which bounds both.
const decompositions = new Map<string, Mark[]>();
const examples: string[] = [];

function decomposed(character: string): Mark[] {
  let marks = decompositions.get(character);
  if (marks === undefined) {
    marks = Array.from(character.normalize("NFD"), (mark) => ({ mark, example: exampleOfClass(mark) }));
    decompositions.set(character, marks);
  }
  return marks;
}

function exampleOfClass(mark: string): string | undefined {
  if (mark !== LAST_IN_ORDER && !isOutOfOrder(LAST_IN_ORDER, mark)) return undefined;
  const known = examples.find((example) => compareClasses(example, mark) === 0);
  if (known === undefined) examples.push(mark);
  return known ?? mark;
}

// JavaScript does not tell a mark's class, but shows whether it would swap two marks.
const isOutOfOrder = (first: string, second: string): boolean =>
  (first + second).normalize("NFD") !== first + second;

const compareClasses = (a: string, b: string): number =>
  Number(isOutOfOrder(a, b)) - Number(isOutOfOrder(b, a));
