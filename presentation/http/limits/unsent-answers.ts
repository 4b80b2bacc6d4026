import type { ServerResponse } from "node:http";
import { setImmediate as nextTurn } from "node:timers/promises";

const CAPACITY_BYTES = 32 * 1024 * 1024;
/** A caller that has read nothing for this long may lose its answer to make room. */
const STALLED_AFTER_MS = 1_000;

/** Smaller answers fit into the socket's own buffer, and are not counted. */
export const LARGE_ANSWER_BYTES = 64 * 1024;

interface Unsent {
  readonly bytes: number;
  sinceMs: number;
}

/** Bounds the memory of the answers that callers have not yet read, apart from that of requests. */
export class UnsentAnswers {
  readonly #unsent = new Map<ServerResponse, Unsent>();
  #bytes = 0;

  /** Cuts off stalled callers, the longest waiting first, if that is what it takes. */
  makeRoom(): boolean {
    for (const [response, { sinceMs }] of this.#unsent) {
      if (this.#bytes < CAPACITY_BYTES) break;
      if (performance.now() - sinceMs < STALLED_AFTER_MS) continue;
      this.#forget(response);
      cutOff(response);
    }
    return this.#bytes < CAPACITY_BYTES;
  }

  /** Resolves once the caller has taken the text, to false if it has gone. The text counts until then. */
  async write(response: ServerResponse, text: Buffer | string): Promise<boolean> {
    const bytes = typeof text === "string" ? Buffer.from(text) : text;
    const unsent = { bytes: bytes.length, sinceMs: performance.now() };
    this.makeRoom();
    this.#unsent.set(response, unsent);
    this.#bytes += bytes.length;
    // In pieces, which tells a slow reader from one that has stopped.
    for (let at = 0; at < bytes.length && isOpen(response); at += LARGE_ANSWER_BYTES) {
      if (!response.write(bytes.subarray(at, at + LARGE_ANSWER_BYTES))) await drained(response);
      unsent.sinceMs = performance.now();
      // A fast reader never makes a write wait, and others need a turn.
      await nextTurn();
    }
    this.#forget(response);
    return isOpen(response);
  }

  #forget(response: ServerResponse): void {
    this.#bytes -= this.#unsent.get(response)?.bytes ?? 0;
    this.#unsent.delete(response);
  }
}

// By the request's socket: a response that waits behind another on its connection has none yet.
const isOpen = ({ req }: ServerResponse): boolean => !req.socket.destroyed;

/** With a reset, since a proxy that speaks HTTP/1.0 would take a plain close for the end of the answer. */
export function cutOff(response: ServerResponse): void {
  if (isOpen(response)) response.req.socket.resetAndDestroy();
}

const drained = (response: ServerResponse): Promise<void> =>
  new Promise((resolve) => {
    const { socket } = response.req;
    const settle = (): void => {
      response.off("drain", settle);
      socket.off("close", settle);
      resolve();
    };
    response.on("drain", settle);
    socket.on("close", settle);
  });
