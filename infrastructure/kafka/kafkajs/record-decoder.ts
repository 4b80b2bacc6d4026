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
type Headers = Record<string, Header | Header[]>;

/** kafkajs's own uses BigInt for each number, and copies the headers once for each header. */
export function installRecordDecoder(): void {
  replaceModule("protocol/recordBatch/record/v0/decoder.js", decodeRecord);
}

export const decodeRecord = ({ buffer }: { readonly buffer: Buffer }, batchContext: BatchContext): object =>
  new DecodedRecord(buffer, batchContext);

/** Its headers are decoded on demand. They would take more memory than the event, and the projector needs none. */
class DecodedRecord {
  readonly magicByte: number;
  readonly attributes: number;
  readonly timestamp: string;
  readonly offset: string;
  readonly key: Buffer | null;
  readonly value: Buffer | null;
  readonly isControlRecord: boolean;
  readonly #buffer: Buffer;
  readonly #headersAt: number;
  #headers: Headers | undefined;

  constructor(
    buffer: Buffer,
    readonly batchContext: BatchContext,
  ) {
    const { firstOffset, firstTimestamp, maxTimestamp, timestampType } = batchContext;
    const reader = new Reader(buffer, 1);
    const createdAt = Number(firstTimestamp) + reader.varint();
    this.magicByte = batchContext.magicByte;
    this.attributes = buffer.readInt8(0);
    this.timestamp = timestampType === LOG_APPEND_TIME ? maxTimestamp : String(createdAt);
    this.offset = String(Number(firstOffset) + reader.varint());
    this.key = reader.bytes();
    this.value = reader.bytes();
    this.isControlRecord = batchContext.isControlBatch;
    this.#buffer = buffer;
    this.#headersAt = reader.at;
    // Headers that are cut short must fail here, where an unreadable batch is set aside.
    for (let left = reader.varint(); left > 0; left--) reader.skip().skip();
  }

  get headers(): Headers {
    return (this.#headers ??= readHeaders(new Reader(this.#buffer, this.#headersAt)));
  }
}

function readHeaders(reader: Reader): Headers {
  const headers: Headers = {};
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
