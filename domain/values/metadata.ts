import { right, type Either } from "../either.js";
import { invalid, type Brand, type InvalidValue } from "./brand.js";
import { parseText } from "./text.js";

/** The caller's own labels for an account. */
export type Metadata = Brand<Readonly<Record<string, string>>, "Metadata">;

export const Metadata = {
  none: {} as Metadata,
  maxEntries: 50,
  maxKeyLength: 64,
  maxValueLength: 500,

  /** Keys come out sorted, so that two spellings of one value agree. */
  parse: (value: unknown): Either<InvalidValue, Metadata> => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
      return invalid("must be an object whose values are strings");
    }
    const given = Object.entries(value);
    if (given.length > Metadata.maxEntries) return invalid(`must have at most ${Metadata.maxEntries} keys`);

    const entries = new Map<string, string>();
    for (const [name, entry] of given) {
      const key = parseText(name, 1, Metadata.maxKeyLength);
      if (!key.ok) return invalid(`has a key that ${key.error.message}`);
      // Many JSON libraries drop this key silently, so a subscriber would not get what was stored.
      if (key.value === "__proto__") return invalid("must not have the key __proto__");
      if (entries.has(key.value)) return invalid("has two keys that differ only in how an accent is encoded");

      if (typeof entry !== "string") return invalid("has a value that must be a string");
      const text = parseText(entry, 0, Metadata.maxValueLength);
      if (!text.ok) return invalid(`has a value that ${text.error.message}`);
      entries.set(key.value, text.value);
    }
    return right(Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1))) as Metadata);
  },
};
