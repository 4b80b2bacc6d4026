import type { EventPublisher } from "../../../application/publishing/event-publisher.js";
import type { Logger } from "../../../application/runtime/logger.js";
import { pause } from "../../../application/runtime/pause.js";
import { repeat } from "../../../application/runtime/repeat.js";
import type { Attempt } from "../../../application/runtime/unavailable.js";
import type { Worker } from "../../../application/runtime/worker.js";
import { right } from "../../../domain/either.js";
import type { Linger } from "./linger.js";
import { ALL_LANES, type Outbox } from "./outbox.js";

const SHORTEST_POLL_MS = 15;
const LONGEST_POLL_MS = 250;
/** A few lanes fill a chunk when there is a backlog, and the rest are left to other relays. */
const LANES_IN_BACKLOG = 4;

/** The relay. It polls, more slowly the longer it finds nothing, and a local commit wakes it. */
export class PollingPublisher {
  #woken = new AbortController();
  #pollMs = SHORTEST_POLL_MS;
  #backlog = false;

  constructor(
    private readonly outbox: Outbox,
    private readonly publisher: EventPublisher,
    private readonly linger: Linger,
    private readonly onRelayed: (count: number) => void,
  ) {}

  start(logger: Logger): Worker {
    const worker = repeat("relay", logger, (stopping) => this.#round(stopping));
    return {
      stop: async () => {
        const stopped = worker.stop();
        const unpublished = this.#woken.signal.aborted;
        this.#wake();
        await stopped;
        // One try for this process's last commits. What is left waits for the next relay.
        if (unpublished) await this.outbox.relay(this.publisher, ALL_LANES);
      },
    };
  }

  /** Tells it of a commit in this process. */
  committed(commands: number, seconds: number): void {
    this.linger.note(commands, seconds * 1_000);
    this.#wake();
  }

  #wake(): void {
    if (!this.#woken.signal.aborted) this.#woken.abort("woken");
  }

  async #round(stopping: AbortSignal): Attempt<number> {
    // Renewed before looking, so that a commit during the look is not slept through.
    if (this.#woken.signal.aborted) this.#woken = new AbortController();
    const relayed = await this.outbox.relay(this.publisher, this.#backlog ? LANES_IN_BACKLOG : ALL_LANES);
    if (!relayed.ok) return relayed;

    const leftLanesOut = this.#backlog;
    this.#backlog = relayed.value.backlog;
    if (relayed.value.count > 0) {
      this.onRelayed(relayed.value.count);
      this.#pollMs = SHORTEST_POLL_MS;
      return right(this.#backlog || leftLanesOut ? 0 : this.linger.msAfter(relayed.value.count));
    }
    this.#pollMs = Math.min(this.#pollMs * 2, LONGEST_POLL_MS);
    if (!stopping.aborted) await pause(this.#pollMs, this.#woken.signal);
    return right(0);
  }
}
