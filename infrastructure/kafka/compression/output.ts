/** The most that one batch may unpack to. accountd's own batches are under 8 MiB. */
export const LARGEST_UNPACKED_BYTES = 64 * 1024 * 1024;

/** Collects the blocks of one batch, and throws once they pass the limit. */
export class Output {
  readonly #blocks: Uint8Array[] = [];
  #roomBytes = LARGEST_UNPACKED_BYTES;

  get roomBytes(): number {
    return this.#roomBytes;
  }

  add(block: Uint8Array): void {
    this.#roomBytes -= block.length;
    if (this.#roomBytes < 0) throw new Error(`it unpacks to more than ${LARGEST_UNPACKED_BYTES} bytes`);
    this.#blocks.push(block);
  }

  joined(): Buffer {
    return Buffer.concat(this.#blocks);
  }
}
