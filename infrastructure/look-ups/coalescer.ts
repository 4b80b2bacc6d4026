import { map, type Either } from "../../domain/either.js";

const MAX_KEYS = 500;
const MAX_IN_FLIGHT = 2;

type Load<Value, E> = (keys: string[]) => Promise<Either<E, ReadonlyMap<string, Value>>>;

interface Group<Value, E> {
  readonly keys: string[];
  readonly loaded: ReturnType<Load<Value, E>>;
  readonly start: () => void;
}

/**
 * Look-ups that arrive together share a query, as commands share a commit. It is no cache: each gets
 * its answer from a query that began after it asked.
 */
export class Coalescer<Value, E> {
  readonly #waiting: Group<Value, E>[] = [];
  #inFlight = 0;

  constructor(private readonly load: Load<Value, E>) {}

  async get(key: string): Promise<Either<E, Value | undefined>> {
    const last = this.#waiting.at(-1);
    const group = last && last.keys.length < MAX_KEYS ? last : this.#newGroup();
    group.keys.push(key);
    return map(await group.loaded, (values) => values.get(key));
  }

  #newGroup(): Group<Value, E> {
    const keys: string[] = [];
    let start = (): void => undefined;
    const loaded = new Promise<void>((resolve) => (start = resolve))
      .then(() => this.load(keys))
      .finally(() => {
        this.#inFlight--;
        this.#startSoon();
      });
    const group = { keys, loaded, start };
    this.#waiting.push(group);
    this.#startSoon();
    return group;
  }

  /** After this turn of the event loop, whose other requests get to join. */
  #startSoon(): void {
    setImmediate(() => {
      // Full groups gain nothing by waiting, and in an outage would sit through each other's timeouts.
      while (this.#waiting.length > (this.#inFlight < MAX_IN_FLIGHT ? 0 : 1)) {
        this.#inFlight++;
        this.#waiting.shift()?.start();
      }
    });
  }
}
