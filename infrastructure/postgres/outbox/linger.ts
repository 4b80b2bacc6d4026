const SHORTEST_MS = 25;
const LONGEST_MS = 300;
/** Commits smaller than this mean that there is time to spare. */
const CROWDED_COMMANDS = 16;

/**
 * How long the relay rests between batches. A batch costs Kafka, MongoDB and this process much the
 * same whatever its size, so while commands queue for the processor, events go in fewer and larger ones.
 */
export class Linger {
  #commits = 0;
  #commands = 0;

  note(commands: number): void {
    this.#commits++;
    this.#commands += commands;
  }

  nextMs(): number {
    // One large commit is a burst, not load.
    const crowded = this.#commits > 2 && this.#commands / this.#commits >= CROWDED_COMMANDS;
    this.#commits = this.#commands = 0;
    return crowded ? LONGEST_MS : SHORTEST_MS;
  }
}
