import { left, type Left } from "../either.js";

declare const brand: unique symbol;

/** A `T` that has passed the parser called `Name`. Nothing else can make one. */
export type Brand<T, Name extends string> = T & { readonly [brand]: Name };

export interface InvalidValue {
  readonly kind: "InvalidValue";
  /** Reads on from the field's name, and never repeats the value, which may be personal. */
  readonly message: string;
}

export const invalid = (message: string): Left<InvalidValue> => left({ kind: "InvalidValue", message });

/** A `T` without its brands, for data that was parsed on its way in and is now only shown. */
export type Plain<T> =
  T extends Brand<string, string>
    ? string
    : T extends Brand<number, string>
      ? number
      : T extends object
        ? { readonly [Key in keyof T as Exclude<Key, typeof brand>]: Plain<T[Key]> }
        : T;
