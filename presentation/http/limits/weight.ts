/** A posting has five values and makes two events. A deposit has about as many, and makes one. */
const VALUES_PER_DEPOSIT = 3;
const CHARACTERS_PER_DEPOSIT = 250;

/** A single command of this weight waits its turn as a batch does. */
export const HEAVY = 20;

/** What a body will cost to validate, store and publish, counted in deposits. It need not be valid. */
export function weightOf(body: unknown): number {
  let [values, characters] = [0, 0];
  const visit = (value: unknown): void => {
    values++;
    if (typeof value === "string") characters += value.length;
    else if (typeof value === "object" && value !== null) Object.values(value).forEach(visit);
  };
  visit(body);
  return Math.max(1, Math.floor(values / VALUES_PER_DEPOSIT + characters / CHARACTERS_PER_DEPOSIT) - 1);
}
