import { randomBytes } from "node:crypto";
import { createRequire } from "node:module";
import { expect, it } from "vitest";
import { encodeRecord, type RecordInput } from "./record-encoder.js";

const original: typeof encodeRecord = createRequire(import.meta.url)(
  "kafkajs/src/protocol/recordBatch/record/v0/index.js",
);

it("writes the same bytes as kafkajs's encoder", () => {
  const records: RecordInput[] = [
    { value: null },
    { key: "", value: Buffer.alloc(0), headers: { empty: "", none: [] } },
    { key: "clé", value: "€😀", headers: { twice: ["a", Buffer.from("b")], né: "ü" } },
    ...[-1, 63, 64, -65, 2 ** 31, -(2 ** 40)].map((timestampDelta) => ({ value: "x", timestampDelta })),
    ...[57, 58, 63, 64, 8_191, 8_192, 1_048_576].map((n) => ({ value: randomBytes(n), offsetDelta: n })),
  ];
  expect(original).not.toBe(encodeRecord);
  for (const record of records)
    expect(encodeRecord(record).buffer.toString("hex")).toBe(original(record).buffer.toString("hex"));
});
