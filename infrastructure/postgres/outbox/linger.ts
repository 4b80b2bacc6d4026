const BUSY_MS = 15;
const QUIET_MS = 40;
const CROWDED_MS = 300;
/** A chunk smaller than this is nearly all overhead. */
const FEW_EVENTS = 32;
/** Commits smaller than this mean that there is time to spare. */
const CROWDED_COMMANDS = 20;
/** The mean is over about this many commits, so that one burst or one stall does not pass for load. */
const MEMORY_COMMITS = 64;

/**
 * How long the relay rests between chunks. A chunk costs Kafka, MongoDB and this process much the
 * same whatever its size, so while commands queue for the processor, events go in fewer and larger ones.
 */
export class Linger {
  #mean = 0;

  note(commands: number): void {
    this.#mean += (Math.min(commands, 2 * CROWDED_COMMANDS) - this.#mean) / MEMORY_COMMITS;
  }

  /** There was nothing to publish, so whatever load there was is over. */
  reset(): void {
    this.#mean = 0;
  }

  msAfter(events: number): number {
    if (this.#mean >= CROWDED_COMMANDS) return CROWDED_MS;
    return events < FEW_EVENTS ? QUIET_MS : BUSY_MS;
  }
}
