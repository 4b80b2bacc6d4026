import kafkajs, { type KafkaMessage } from "kafkajs";
import { describeError } from "../../../application/runtime/unavailable.js";
import { isCausedBy } from "../connection/errors.js";
import { innerModule, replaceModule } from "./replace-module.js";

const MODULE = "protocol/recordBatch/v0/decoder.js";
/** A fetch is limited by its packed size. Past this, the rest of a partition's batches is fetched again. */
const UNPACKED_BYTES_PER_PARTITION = 2 * 1024 * 1024;
const RECORD_OVERHEAD_BYTES = 256;
/** kafkajs passes a batch's records as the arguments of one call, which overflows the stack. */
const MOST_RECORDS = 100_000;
const HEADER = { length: 8, afterLength: 12, attributes: 22, lastOffsetDelta: 23, count: 57 };
const CODEC_MASK = 7;

/** kafkajs's cursor in what one partition has sent. */
interface Cursor {
  readonly buffer: Buffer;
  offset: number;
}

interface Batch {
  readonly records: readonly KafkaMessage[];
}

type Decode = (cursor: Cursor) => Promise<Batch>;
const isDecode = (value: unknown): value is Decode => typeof value === "function";

/** kafkajs's types omit the message, which its constructor needs. */
const PartialBatch: new (message: string) => Error = kafkajs.KafkaJSPartialMessageError;

let installed = false;

/** Bounds what a fetch unpacks to, and keeps a batch that cannot be read from stopping its consumer for good. */
export function installBatchDecoder(): void {
  const decode = innerModule(MODULE);
  if (installed || !isDecode(decode)) return;
  installed = true;
  const unpackedBytes = new WeakMap<Cursor, number>();

  replaceModule(MODULE, async (cursor: Cursor): Promise<Batch> => {
    const bytes = cursor.buffer.subarray(cursor.offset);
    const end = cursor.offset + HEADER.afterLength + bytes.readInt32BE(HEADER.length);
    const soFar = unpackedBytes.get(cursor) ?? 0;
    if (end > cursor.buffer.length || soFar > UNPACKED_BYTES_PER_PARTITION)
      throw new PartialBatch("the rest is left for the next fetch");
    try {
      if (bytes.readInt32BE(HEADER.count) > MOST_RECORDS)
        throw new Error(`it has more than ${MOST_RECORDS} messages`);
      const batch = await decode(cursor);
      if (bytes.readUInt8(HEADER.attributes) & CODEC_MASK)
        unpackedBytes.set(
          cursor,
          batch.records.reduce((sum, record) => sum + sizeOf(record), soFar),
        );
      return batch;
    } catch (error) {
      // A library that is not installed is no fault of the batch.
      if (isCausedBy(error, "ERR_MODULE_NOT_FOUND")) throw error;
      cursor.offset = end;
      unpackedBytes.set(cursor, Infinity);
      return { records: [placeholder(bytes, error)] };
    }
  });
}

const sizeOf = ({ key, value, headers = {} }: KafkaMessage): number =>
  [key, value, ...Object.entries(headers).flat(2)].reduce(
    (sum, field) => sum + (field?.length ?? 0),
    RECORD_OVERHEAD_BYTES,
  );

/** It is no event, so it is dead-lettered like any unreadable message, and its text tells the operator why. */
function placeholder(batch: Buffer, error: unknown): KafkaMessage & { batchContext: object } {
  const first = Number(batch.readBigInt64BE(0));
  const last = first + batch.readInt32BE(HEADER.lastOffsetDelta);
  return {
    key: null,
    value: Buffer.from(`The batch at offsets ${first} to ${last} cannot be read: ${describeError(error)}`),
    headers: {},
    offset: String(last),
    timestamp: "0",
    attributes: 0,
    batchContext: {},
  };
}
