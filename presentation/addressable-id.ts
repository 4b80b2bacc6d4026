import { type Either, right } from "../domain/either.js";
import { type InvalidValue, invalid } from "../domain/values/brand.js";

/** For an id that is later named in a path, from which HTTP clients would remove `.` and `..`. */
export const parseAddressable = <T extends string>(id: T): Either<InvalidValue, T> =>
  id === "." || id === ".." ? invalid("must not be . or ..") : right(id);
