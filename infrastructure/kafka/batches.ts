export interface BatchLimits {
  readonly count: number;
  readonly bytes: number;
}

/** Splits `items`, keeping their order. One that is over the limit by itself travels alone. */
export function* inBatches<A>(
  items: Iterable<A>,
  limits: BatchLimits,
  sizeOf: (item: A) => number,
): Generator<A[]> {
  let batch: A[] = [];
  let bytes = 0;
  for (const item of items) {
    const size = sizeOf(item);
    if (batch.length > 0 && (batch.length === limits.count || bytes + size > limits.bytes)) {
      yield batch;
      batch = [];
      bytes = 0;
    }
    batch.push(item);
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}
