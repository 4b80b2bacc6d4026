const BUSY_MS = 15;
const QUIET_MS = 40;
const CROWDED_MS = 300;
/** A chunk smaller than this is nearly all overhead. */
const FEW_EVENTS = 32;
/** With fewer commands than this in commits at a time, there is time to spare. */
const CROWDED_COMMANDS = 20;
/** The mean is over about this long. */
const MEMORY_MS = 500;

/**
 * How long a process's relays rest between chunks. A chunk costs Kafka, MongoDB and this process much the same whatever
 * its size, so while commands of any ledger queue for the processor, events go in fewer and larger ones.
 */
export class Linger {
  #mean = 0;
  #atMs = 0;

  constructor(private readonly nowMs = (): number => performance.now()) {}

  /** Told of each commit. The limits keep one burst or one stall from passing for load. */
  note(commands: number, tookMs: number): void {
    const share = Math.min(tookMs / MEMORY_MS, 1 / 4);
    this.#mean = this.#meanCommands() + Math.min(commands, 2 * CROWDED_COMMANDS) * share;
    this.#atMs = this.nowMs();
  }

  msAfter(events: number): number {
    if (this.#meanCommands() >= CROWDED_COMMANDS) return CROWDED_MS;
    return events < FEW_EVENTS ? QUIET_MS : BUSY_MS;
  }

  #meanCommands(): number {
    return this.#mean * Math.exp((this.#atMs - this.nowMs()) / MEMORY_MS);
  }
}
