export interface ChunkLimits {
  readonly count: number;
  readonly bytes: number;
}

/** Splits `items`, keeping their order. One that is over the limit by itself travels alone. */
export function* inChunks<A>(
  items: Iterable<A>,
  limits: ChunkLimits,
  sizeOf: (item: A) => number,
): Generator<A[]> {
  let chunk: A[] = [];
  let bytes = 0;
  for (const item of items) {
    const size = sizeOf(item);
    if (chunk.length > 0 && (chunk.length === limits.count || bytes + size > limits.bytes)) {
      yield chunk;
      chunk = [];
      bytes = 0;
    }
    chunk.push(item);
    bytes += size;
  }
  if (chunk.length > 0) yield chunk;
}
