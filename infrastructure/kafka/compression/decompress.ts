import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import { LARGEST_UNPACKED_BYTES, Output } from "./output.js";

// The libraries are plain JavaScript, so they run on every platform. Each loads with its first batch.

const XERIAL_MAGIC = Buffer.from("\x82SNAPPY\0", "latin1");
const XERIAL_HEADER_BYTES = 16;

const LZ4_MAGIC = 0x184d2204;
const LZ4_FLAG = { independentBlocks: 0x20, blockChecksum: 0x10, contentSize: 0x08 };
const LZ4_STORED_BLOCK = 0x80000000;

export const fromGzip = (packed: Buffer): Promise<Buffer> =>
  promisify(gunzip)(packed, { maxOutputLength: LARGEST_UNPACKED_BYTES });

/** Java writes a header and then blocks, each after its length. librdkafka writes one bare block. */
export async function fromSnappy(packed: Buffer): Promise<Buffer> {
  const { default: snappy } = await import("snappyjs");
  const output = new Output();
  const unpack = (block: Buffer): void => output.add(snappy.uncompress(block, output.roomBytes));
  if (packed.subarray(0, XERIAL_MAGIC.length).equals(XERIAL_MAGIC)) {
    for (let at = XERIAL_HEADER_BYTES; at < packed.length;) {
      const length = packed.readUInt32BE(at);
      unpack(packed.subarray(at + 4, (at += 4 + length)));
    }
  } else unpack(packed);
  return output.joined();
}

/** Reads the frame itself, since the library's reader has no limit and reserves the largest size for each block. */
export async function fromLz4(packed: Buffer): Promise<Buffer> {
  const { default: lz4 } = await import("lz4js");
  const flags = packed.readUInt8(4);
  // Brokers refuse blocks that refer to earlier ones.
  if (packed.readUInt32LE(0) !== LZ4_MAGIC || !(flags & LZ4_FLAG.independentBlocks))
    throw new Error("it is no LZ4 frame of independent blocks");
  const scratch = Buffer.allocUnsafe(2 ** (8 + 2 * ((packed.readUInt8(5) >> 4) & 7)));
  const output = new Output();
  let at = flags & LZ4_FLAG.contentSize ? 15 : 7;
  for (let header = packed.readUInt32LE(at); header !== 0; header = packed.readUInt32LE(at)) {
    const block = packed.subarray(at + 4, (at += 4 + (header % LZ4_STORED_BLOCK)));
    if (flags & LZ4_FLAG.blockChecksum) at += 4;
    if (header >= LZ4_STORED_BLOCK) {
      output.add(block);
      continue;
    }
    const size = lz4.decompressBlock(block, scratch, 0, block.length, 0);
    if (size > scratch.length) throw new Error("an LZ4 block is larger than its frame allows");
    output.add(Buffer.from(scratch.subarray(0, size)));
  }
  return output.joined();
}

/** Node has zstd of its own only from 22.15. */
export async function fromZstd(packed: Buffer): Promise<Buffer> {
  const { Decompress } = await import("fzstd");
  const output = new Output();
  new Decompress((block) => output.add(block)).push(packed, true);
  return output.joined();
}
