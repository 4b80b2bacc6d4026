// Neither library brings types. These are the two functions that we call.
declare module "snappyjs" {
  const snappy: { uncompress(packed: Uint8Array, maxLength: number): Uint8Array };
  export default snappy;
}

declare module "lz4js" {
  const lz4: {
    /** Gives the unpacked size, even if that is more than `target` holds. */
    decompressBlock(source: Uint8Array, target: Uint8Array, from: number, length: number, to: number): number;
  };
  export default lz4;
}
