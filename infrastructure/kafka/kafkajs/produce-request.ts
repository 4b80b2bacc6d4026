import { crc32c } from "@node-rs/crc32";
import type { Message } from "kafkajs";
import { innerModule, replaceModule } from "./replace-module.js";
import { varintSize, Writer, type Field } from "./wire.js";

const MODULE = "protocol/requests/produce/v3/request.js";
const original = innerModule(MODULE);

/** More than the fixed fields of a request, a topic or a partition's batch take. */
const HEAD_BYTES = 384;
const RECORD_HEAD_BYTES = 12;
const NONE = -1;
/** The format's version, 2, after a leader epoch of 0. */
const MAGIC = Buffer.from([0, 0, 0, 0, 2]);

export interface ProduceArguments {
  readonly acks: number;
  readonly timeout: number;
  readonly compression?: number;
  readonly transactionalId?: string | null;
  readonly producerId?: unknown;
  readonly topicData: readonly {
    topic: string;
    partitions: readonly { partition: number; messages: readonly Message[] }[];
  }[];
}

/** kafkajs copies each byte seven times and sums it in JavaScript, which is a quarter of an event's cost. */
export function installProduceRequest(): void {
  if (typeof original !== "function") return;
  replaceModule(MODULE, (request: ProduceArguments): unknown => {
    const theirs: unknown = Reflect.apply(original, undefined, [request]);
    return isPlain(request)
      ? Object.assign({}, theirs, { encode: () => Promise.resolve(encodeProduce(request)) })
      : theirs;
  });
}

const isPlain = ({ compression, transactionalId, producerId = NONE, topicData }: ProduceArguments): boolean =>
  !compression &&
  !transactionalId &&
  String(producerId) === String(NONE) &&
  topicData.every(({ partitions }) =>
    partitions.every(({ messages }) =>
      messages.every(({ timestamp }) => timestamp === firstTimestamp(topicData)),
    ),
  );

const firstTimestamp = (topicData: ProduceArguments["topicData"]): Message["timestamp"] =>
  topicData[0]?.partitions[0]?.messages[0]?.timestamp;

/** Gives as much of kafkajs's `Encoder` as it reads back. */
export function encodeProduce({ acks, timeout, topicData }: ProduceArguments): {
  buf: Buffer;
  buffer: Buffer;
} {
  // An event that goes to two topics is one message object, and is encoded once.
  const bodies = new Map<Message, Buffer>();
  const bodyOf = (message: Message): Buffer => {
    const body = bodies.get(message) ?? encodeBody(message);
    bodies.set(message, body);
    return body;
  };
  const topics = topicData.map(({ topic, partitions }) => ({
    name: Buffer.from(topic),
    batches: partitions.map(({ partition, messages }) => ({ partition, records: messages.map(bodyOf) })),
  }));
  const room = topics
    .flatMap(({ batches }) => batches)
    .reduce(
      (sum, { records }) =>
        records.reduce((all, { length }) => all + RECORD_HEAD_BYTES + length, sum + HEAD_BYTES),
      HEAD_BYTES * (1 + topics.length),
    );

  const writer = new Writer(Buffer.allocUnsafe(room))
    .int16(NONE)
    .int16(acks)
    .int32(timeout)
    .int32(topics.length);
  const nowMs = Number(firstTimestamp(topicData) ?? Date.now());
  for (const { name, batches } of topics) {
    writer.int16(name.length).raw(name).int32(batches.length);
    for (const { partition, records } of batches) writeBatch(writer.int32(partition), records, nowMs);
  }
  const buffer = writer.buffer.subarray(0, writer.at);
  return { buf: buffer, buffer };
}

function writeBatch(writer: Writer, records: readonly Buffer[], nowMs: number): void {
  // The two sizes and the checksum are filled in afterwards.
  const outer = writer.int32(0).at;
  const inner = writer.int64(0).int32(0).at;
  const summed = writer.raw(MAGIC).int32(0).at;
  writer
    .int16(0)
    .int32(records.length - 1)
    .int64(nowMs)
    .int64(nowMs);
  // No producer id, epoch or sequence.
  writer.int64(NONE).int16(0).int32(0).int32(records.length);
  for (const [offset, body] of records.entries()) {
    // The two bytes are the attributes and the time since the batch's.
    writer
      .varint(2 + varintSize(offset) + body.length)
      .int16(0)
      .varint(offset)
      .raw(body);
  }
  const { buffer, at } = writer;
  buffer.writeInt32BE(at - outer, outer - 4);
  buffer.writeInt32BE(at - inner, inner - 4);
  buffer.writeUInt32BE(crc32c(buffer.subarray(summed, at)), summed - 4);
}

function encodeBody({ key, value, headers = {} }: Message): Buffer {
  const fields: Field[] = [];
  for (const [name, values] of Object.entries(headers)) {
    if (Array.isArray(values)) for (const each of values) fields.push(name, each);
    else fields.push(name, values);
  }
  const roomFor = (field: Field): number =>
    5 + (typeof field === "string" ? Buffer.byteLength(field) : (field?.length ?? 0));
  const room = fields.reduce((sum, field) => sum + roomFor(field), 5 + roomFor(key) + roomFor(value));

  const writer = new Writer(Buffer.allocUnsafe(room))
    .field(key)
    .field(value)
    .varint(fields.length / 2);
  for (const field of fields) writer.field(field);
  return writer.buffer.subarray(0, writer.at);
}
