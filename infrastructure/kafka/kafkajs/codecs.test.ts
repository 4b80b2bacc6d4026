import fc from "fast-check";
import { afterEach, expect, it, vi } from "vitest";
import { encodeProduce } from "./produce-request.js";
import { decodeRecord } from "./record-decoder.js";
import { innerModule } from "./replace-module.js";

const theirRequest = innerModule("protocol/requests/produce/v3/request.js");
const theirEncoder = innerModule("protocol/recordBatch/record/v0/index.js");
const theirDecoder = innerModule("protocol/recordBatch/record/v0/decoder.js");
const Decoder = innerModule("protocol/decoder.js");

const text = fc.string({ unit: "grapheme", maxLength: 90, size: "max" });
const field = fc.oneof(text, fc.uint8Array({ maxLength: 200, size: "max" }).map(Buffer.from));
const message = fc.record({
  key: fc.option(field),
  value: fc.option(field),
  headers: fc.dictionary(
    fc.constantFrom("a", "né", "ce_id"),
    fc.oneof(field, fc.array(field, { maxLength: 3 })),
  ),
});

afterEach(() => vi.useRealTimers());

it("a produce request has the same bytes as kafkajs's", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  await fc.assert(
    fc.asyncProperty(fc.array(message, { minLength: 1, maxLength: 80, size: "max" }), async (messages) => {
      const partitions = [
        { partition: 5, messages },
        { partition: 0, messages: [{ value: Buffer.alloc(9_000, 1) }] },
      ];
      const request = {
        acks: -1,
        timeout: 5_000,
        topicData: ["t", "x".repeat(249)].map((topic) => ({ topic, partitions })),
      };

      expect(encodeProduce(request).buffer.toString("hex")).toBe(
        (await theirRequest(request).encode()).buffer.toString("hex"),
      );
    }),
    { seed: 1, numRuns: 20 },
  );
});

it("a record reads as it does in kafkajs", () => {
  fc.assert(
    fc.property(
      message,
      fc.nat(1e6),
      fc.integer({ min: -1e12, max: 1e12 }),
      fc.nat(1),
      (fields, offsetDelta, timestampDelta, timestampType) => {
        const bytes = new Decoder(
          theirEncoder({ ...fields, offsetDelta, timestampDelta }).buffer,
        ).readVarIntBytes();
        const context = {
          firstOffset: "9000000000",
          firstTimestamp: "1790000000000",
          maxTimestamp: "7",
          timestampType,
          magicByte: 2,
          isControlBatch: false,
        };

        const ours = decodeRecord(new Decoder(bytes), context);
        expect({ ...ours, headers: ours.headers }).toEqual(theirDecoder(new Decoder(bytes), context));
      },
    ),
    { seed: 1, numRuns: 200 },
  );
});

it("a record whose headers are cut short fails as it is decoded, and not when they are read", () => {
  const whole = new Decoder(
    theirEncoder({ value: "v", headers: { a: "1", b: "2" } }).buffer,
  ).readVarIntBytes();
  const context = { firstOffset: "0", firstTimestamp: "0" };

  expect(() => decodeRecord(new Decoder(whole.subarray(0, -4)), context)).toThrow(RangeError);
});
