import { createHash } from "node:crypto";

/** A repeatable stream of choices. Each user has its own, so that timing cannot shift another's draws. */
export class Random {
  private draws = 0;

  constructor(private readonly name: string) {}

  /** From `least` to `most`, both included. */
  between(least: number, most: number): number {
    const bits = createHash("sha256").update(`${this.name}/${this.draws++}`).digest().readUInt32BE();
    return least + Math.floor((bits / 2 ** 32) * (most - least + 1));
  }

  chance(percent: number): boolean {
    return this.between(1, 100) <= percent;
  }

  pick<T>(items: readonly T[]): T {
    const item = items[this.between(0, items.length - 1)];
    if (item === undefined) throw new Error("There is nothing to pick from");
    return item;
  }

  shuffle<T>(items: readonly T[]): T[] {
    return items
      .map((item) => ({ item, rank: this.between(0, 2 ** 30) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ item }) => item);
  }
}
