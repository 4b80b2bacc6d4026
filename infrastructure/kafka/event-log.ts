import type { Admin } from "kafkajs";
import type { EventLog } from "../../application/publishing/event-log.js";
import type { Attempt } from "../../application/runtime/unavailable.js";
import { partitionOf } from "./partitioner.js";
import type { Visitor } from "./visitor.js";

export type Inspect = <A>(work: (admin: Admin) => Promise<A>) => Attempt<A>;

export const kafkaEventLog = (inspect: Inspect, visitor: Visitor, topic: string): EventLog => ({
  partitionOf,
  retained: () =>
    inspect(async (admin) =>
      (await admin.fetchTopicOffsets(topic)).map(({ partition, low, high }) => ({
        partition,
        from: Number(low),
        to: Number(high),
      })),
    ),
  read: (ranges, visit) =>
    visitor.read(
      ranges.filter(({ from, to }) => from < to).map((range) => ({ ...range, topic })),
      (batch) =>
        visit(
          batch.map(({ partition, message }) => ({
            partition,
            offset: Number(message.offset),
            timestamp: Number(message.timestamp),
            payload: message.value,
          })),
        ),
    ),
});
