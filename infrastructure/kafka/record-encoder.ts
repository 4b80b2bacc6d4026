import { createRequire } from "node:module";
import type { Message } from "kafkajs";

const ORIGINAL = "kafkajs/src/protocol/recordBatch/record/v0/index.js";

type Field = Buffer | string | null | undefined;

export interface RecordInput extends Pick<Message, "key" | "value" | "headers"> {
  readonly offsetDelta?: number;
  readonly timestampDelta?: number;
}

/** As much of kafkajs's `Encoder` as a record batch reads. */
interface Encoded {
  readonly buf: Buffer;
  readonly buffer: Buffer;
}

/**
 * kafkajs 2.2.4 allocates 512 bytes for each header and a buffer for each length, which is most of
 * the cost of publishing. It loads its encoder with the first send, so until then it can be given
 * one that writes the same bytes. If that ever fails, publishing is only slower.
 */
export function installRecordEncoder(): void {
  const require = createRequire(import.meta.url);
  require(ORIGINAL);
  const loaded = require.cache[require.resolve(ORIGINAL)];
  if (loaded !== undefined) loaded.exports = encodeRecord;
}

/** One record of Kafka's message format 2. */
export function encodeRecord({
  offsetDelta = 0,
  timestampDelta = 0,
  key,
  value,
  headers = {},
}: RecordInput): Encoded {
  const headerFields: Field[] = [];
  for (const name of Object.keys(headers)) {
    const values = headers[name];
    if (Array.isArray(values)) for (const each of values) headerFields.push(name, each);
    else headerFields.push(name, values);
  }
  const headerCount = headerFields.length / 2;

  const attributesSize = 1;
  let size = attributesSize + varintSize(timestampDelta) + varintSize(offsetDelta);
  size += fieldSize(key) + fieldSize(value) + varintSize(headerCount);
  for (const field of headerFields) size += fieldSize(field);

  const buffer = Buffer.allocUnsafe(varintSize(size) + size);
  let at = writeVarint(buffer, 0, size);
  buffer[at++] = 0;
  at = writeVarint(buffer, at, timestampDelta);
  at = writeVarint(buffer, at, offsetDelta);
  at = writeField(buffer, at, key);
  at = writeField(buffer, at, value);
  at = writeVarint(buffer, at, headerCount);
  for (const field of headerFields) at = writeField(buffer, at, field);
  return { buf: buffer, buffer };
}

// By arithmetic, since a difference between two timestamps may not fit the 32 bits of a shift.
const zigzag = (value: number): number => (value < 0 ? -2 * value - 1 : 2 * value);

function varintSize(value: number): number {
  let size = 1;
  for (let rest = zigzag(value); rest >= 128; rest = Math.floor(rest / 128)) size++;
  return size;
}

function writeVarint(buffer: Buffer, start: number, value: number): number {
  let at = start;
  let rest = zigzag(value);
  for (; rest >= 128; rest = Math.floor(rest / 128)) buffer[at++] = 128 + (rest % 128);
  buffer[at] = rest;
  return at + 1;
}

function fieldSize(field: Field): number {
  if (field === null || field === undefined) return varintSize(-1);
  const length = Buffer.byteLength(field);
  return varintSize(length) + length;
}

function writeField(buffer: Buffer, start: number, field: Field): number {
  if (field === null || field === undefined) return writeVarint(buffer, start, -1);
  const length = Buffer.byteLength(field);
  const at = writeVarint(buffer, start, length);
  if (typeof field === "string") buffer.write(field, at);
  else buffer.set(field, at);
  return at + length;
}
