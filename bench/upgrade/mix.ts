import { ACCOUNTS, contactOf, type Book } from "../book.js";
import type { Call } from "../load.js";
import { readsByEmail, readsById } from "../workloads.js";

/** Of ten requests, four are deposits, two transfers, one opens an account and three read one. */
export class Mix {
  /** The numbers of the holders whose new accounts were acknowledged. */
  readonly opened: number[] = [];
  #sent = 0;

  constructor(private readonly book: Book) {}

  readonly next = (): Call => {
    const { book } = this;
    const turn = this.#sent++;
    switch (turn % 10) {
      case 0:
        return this.#opening(book.ids.length + turn / 10);
      case 1:
      case 6:
        return book.transfer();
      case 2:
        return readsByEmail.next(book);
      case 4:
      case 8:
        return readsById.next(book);
      default:
        return book.deposit();
    }
  };

  #opening(holder: number): Call {
    return {
      line: `POST ${ACCOUNTS}`,
      body: JSON.stringify({ contactInfo: contactOf(holder) }),
      onAnswer: () => void this.opened.push(holder),
    };
  }
}
