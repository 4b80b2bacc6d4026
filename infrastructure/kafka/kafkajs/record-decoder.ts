import { replaceModule } from "./replace-module.js";
import { Reader } from "./wire.js";

const LOG_APPEND_TIME = 1;

interface BatchContext {
  readonly firstOffset: string;
  readonly firstTimestamp: string;
  readonly maxTimestamp: string;
  readonly timestampType: number;
  readonly magicByte: number;
  readonly isControlBatch: boolean;
}

type Header = Buffer | null;

/** kafkajs's own uses BigInt for each number, and copies the headers once for each header. */
export function installRecordDecoder(): void {
  replaceModule("protocol/recordBatch/record/v0/decoder.js", decodeRecord);
}

export function decodeRecord({ buffer }: { readonly buffer: Buffer }, batchContext: BatchContext): object {
  const { firstOffset, firstTimestamp, maxTimestamp, timestampType, magicByte, isControlBatch } =
    batchContext;
  const reader = new Reader(buffer, 1);
  const createdAt = Number(firstTimestamp) + reader.varint();
  return {
    magicByte,
    attributes: buffer.readInt8(0),
    timestamp: timestampType === LOG_APPEND_TIME ? maxTimestamp : String(createdAt),
    offset: String(Number(firstOffset) + reader.varint()),
    key: reader.bytes(),
    value: reader.bytes(),
    headers: readHeaders(reader),
    isControlRecord: isControlBatch,
    batchContext,
  };
}

function readHeaders(reader: Reader): Record<string, Header | Header[]> {
  const headers: Record<string, Header | Header[]> = {};
  for (let left = reader.varint(); left > 0; left--) {
    const [name, bytes] = [reader.text(), reader.bytes()];
    const earlier = Object.hasOwn(headers, name) ? headers[name] : undefined;
    const value = earlier === undefined ? bytes : [earlier, bytes].flat();
    // Assigning to this one name would change the object's prototype.
    if (name === "__proto__")
      Object.defineProperty(headers, name, { value, enumerable: true, configurable: true });
    else headers[name] = value;
  }
  return headers;
}
