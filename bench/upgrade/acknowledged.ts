import type pg from "pg";
import { emailOf, type Book } from "../book.js";
import type { Amounts } from "../subject.js";

const PAGE = 10_000;

/** Rejects unless every account of the book holds what was acknowledged. */
export async function requireBalances(book: Book, name: string, store: Amounts): Promise<void> {
  for (let first = 0; first < book.ids.length; first += PAGE) {
    const ids = book.ids.slice(first, first + PAGE);
    const amounts = await store(ids);
    for (const [place, id] of ids.entries()) {
      const [held, acknowledged] = [amounts.get(id), book.amounts[first + place]];
      if (held !== acknowledged)
        throw new Error(
          `${id} holds ${String(held)} in ${name}, and ${String(acknowledged)} was acknowledged`,
        );
    }
  }
}

/** Rejects unless each of these holders has an account. */
export async function requireOpened(database: pg.Pool, holders: readonly number[]): Promise<void> {
  const { rows } = await database.query("SELECT FROM accounts WHERE email = ANY($1)", [holders.map(emailOf)]);
  if (rows.length !== holders.length)
    throw new Error(`${holders.length} new accounts were acknowledged, and ${rows.length} of them exist`);
}
