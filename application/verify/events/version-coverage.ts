/** Which versions of which accounts have been seen, as runs of consecutive versions. */
export class VersionCoverage {
  /** Each account's runs in rising order. No two touch. */
  readonly #runs = new Map<string, { first: number; last: number }[]>();
  #size = 0;
  #lastId: string | undefined;

  /** It covers the ids after `afterId`, and gives up the higher ones whenever it has more than `mostRuns`. */
  constructor(
    private readonly afterId: string | undefined,
    private readonly mostRuns: number,
  ) {}

  /** The highest id that it still covers, if it has had to give any up. */
  get lastId(): string | undefined {
    return this.#lastId;
  }

  covers(accountId: string): boolean {
    return accountId > (this.afterId ?? "") && (this.#lastId === undefined || accountId <= this.#lastId);
  }

  add(accountId: string, version: number): void {
    if (!this.covers(accountId)) return;
    const runs = this.#runs.get(accountId) ?? [];
    const index = firstEndingFrom(runs, version - 1);
    const [run, next] = [runs[index], runs[index + 1]];
    if (run === undefined || run.first > version + 1) {
      // A new array has no spare room, unlike one that has grown.
      this.#runs.set(accountId, runs.toSpliced(index, 0, { first: version, last: version }));
      if (++this.#size > this.mostRuns) this.#giveUpHigherHalf();
      return;
    }
    run.first = Math.min(run.first, version);
    run.last = Math.max(run.last, version);
    if (next?.first === run.last + 1) {
      run.last = next.last;
      runs.splice(index + 1, 1);
      this.#size--;
    }
  }

  has(accountId: string, version: number): boolean {
    const runs = this.#runs.get(accountId) ?? [];
    return (runs[firstEndingFrom(runs, version)]?.first ?? Infinity) <= version;
  }

  lowest(accountId: string): number | undefined {
    return this.#runs.get(accountId)?.[0]?.first;
  }

  #giveUpHigherHalf(): void {
    const kept = [...this.#runs.keys()].sort();
    const givenUp = kept.splice(Math.ceil(kept.length / 2));
    for (const id of givenUp) {
      this.#size -= this.#runs.get(id)?.length ?? 0;
      this.#runs.delete(id);
    }
    this.#lastId = kept.at(-1);
  }
}

function firstEndingFrom(runs: readonly { last: number }[], version: number): number {
  let [low, high] = [0, runs.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((runs[middle]?.last ?? Infinity) < version) low = middle + 1;
    else high = middle;
  }
  return low;
}
