import { unavailable } from "../../../application/runtime/unavailable.js";

const CAPACITY_BYTES = 48 * 1024 * 1024;
/** What a request counts for before its body, which allows about 6,000 at a time. */
const REQUEST_BYTES = 8 * 1024;

export const OVERLOADED = unavailable("The service", "it has as many requests in hand as it can hold");

/** One request's part of the capacity. */
export interface Reservation {
  /** False if there is no room, or if the reservation has been released. */
  grow(bytes: number): boolean;
  /** Gives back the room of the body. */
  shrink(): void;
  release(): void;
}

/** Bounds the memory of the requests in hand. Bytes count as they arrive, so a mere promise of them holds no room. */
export class Capacity {
  #usedBytes = 0;

  admit(): Reservation | undefined {
    let held = 0;
    let released = false;
    const reservation: Reservation = {
      grow: (bytes) => {
        if (released || this.#usedBytes + bytes > CAPACITY_BYTES) return false;
        this.#usedBytes += bytes;
        held += bytes;
        return true;
      },
      shrink: () => {
        const body = Math.max(0, held - REQUEST_BYTES);
        this.#usedBytes -= body;
        held -= body;
      },
      release: () => {
        this.#usedBytes -= held;
        [held, released] = [0, true];
      },
    };
    return reservation.grow(REQUEST_BYTES) ? reservation : undefined;
  }
}
