/** A deposit has about this many values. */
const VALUES_PER_DEPOSIT = 3;
const CHARACTERS_PER_DEPOSIT = 250;

/** A single command of this weight waits its turn as a batch does. */
export const HEAVY = 20;

/**
 * What a body will cost to validate, store and publish, counted in deposits. It need not be valid. Each of
 * its `events` gets a copy of its description and metadata.
 */
export function weightOf(body: unknown, events = eventsIn(body)): number {
  const copied =
    events > 1 && body instanceof Object
      ? sizeOf([Reflect.get(body, "description"), Reflect.get(body, "metadata")]) - 1
      : 0;
  return Math.max(events, Math.floor(sizeOf(body) + events * copied) - 1);
}

function eventsIn(body: unknown): number {
  const postings: unknown = body instanceof Object ? Reflect.get(body, "postings") : undefined;
  return Array.isArray(postings) ? Math.max(1, 2 * postings.length) : 1;
}

function sizeOf(value: unknown): number {
  const own = 1 / VALUES_PER_DEPOSIT;
  if (typeof value === "string") return own + value.length / CHARACTERS_PER_DEPOSIT;
  return value instanceof Object
    ? Object.values(value).reduce((sum: number, child) => sum + sizeOf(child), own)
    : own;
}
