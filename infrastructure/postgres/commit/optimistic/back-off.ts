const MOST_SKIPPED = 256;

/** Where guesses keep failing, as on an account that two instances share, they are seldom tried. */
export class BackOff {
  #penalty = 0;
  #toSkip = 0;

  /** Counts one chance to guess, and says whether to take it. */
  allows(): boolean {
    if (this.#toSkip === 0) return true;
    this.#toSkip--;
    return false;
  }

  /** At least the next chance is skipped, so that a job that was put back is decided under locks. */
  failed(): void {
    this.#penalty = Math.min(2 * this.#penalty + 1, MOST_SKIPPED);
    this.#toSkip = Math.floor(this.#penalty);
  }

  /** It takes several successes to make up for a failure, which costs more than each of them saves. */
  succeeded(): void {
    this.#penalty *= 0.8;
  }
}
