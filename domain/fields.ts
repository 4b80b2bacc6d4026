/**
 * Makes a forgotten field a compile error. A function that turns one record into another destructures its
 * input, and passes the rest here. It then stops compiling when the input gains a field.
 */
export function noFieldLeft(..._rests: Record<string, never>[]): void {
  // The check is the compiler's.
}

/** For a parameter that takes the rest of a record: it does not compile if that has a field which `Wanted` lacks. */
export type Exactly<Given, Wanted> = Given & Record<Exclude<keyof Given, keyof Wanted>, never>;

/** For a record that has exactly the keys of its type, as a constant does. */
export const keysOf = <T extends object>(record: T): (keyof T & string)[] =>
  Object.keys(record).filter((key): key is keyof T & string => key in record);
