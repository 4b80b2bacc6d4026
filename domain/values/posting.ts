import { right, type Either } from "../either.js";
import type { AccountId } from "./account-id.js";
import { invalid, type Brand, type InvalidValue } from "./brand.js";
import type { Money } from "./money.js";

interface PostingFields {
  readonly from: AccountId;
  readonly to: AccountId;
  readonly money: Money;
}

/** Money that goes from one account to another. */
export type Posting = Brand<PostingFields, "Posting">;

export const Posting = {
  maxPerTransfer: 100,
  parse: ({ from, to, money }: PostingFields): Either<InvalidValue, Posting> =>
    from === to
      ? invalid("must have different accounts in from and to")
      : right({ from, to, money } as Posting),
};

export const reversed = (posting: Posting): Posting => ({ ...posting, from: posting.to, to: posting.from });
