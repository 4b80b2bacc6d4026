import { right, type Either } from "../either.js";
import { invalid, type Brand, type InvalidValue } from "./brand.js";

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** A UUID in lower case, so that ids compare and sort as PostgreSQL's do. */
export type AccountId = Brand<string, "AccountId">;

export const AccountId = {
  parse: (value: string): Either<InvalidValue, AccountId> =>
    UUID.test(value) ? right(value.toLowerCase() as AccountId) : invalid("must be a UUID"),
};
