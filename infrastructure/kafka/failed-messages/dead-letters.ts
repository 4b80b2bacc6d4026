import { HEADER } from "../../../application/events/headers.js";
import type { DeadLetter, DeadLetterStore, Redriven } from "../../../application/operations/dead-letters.js";
import type { EventHandler } from "../../../application/projection/event-handler.js";
import type { Attempt } from "../../../application/runtime/unavailable.js";
import { bind, done, eitherAsync, map } from "../../../domain/either.js";
import type { Unread } from "../inspection/backlog.js";
import { routeFailures } from "./failed-message.js";
import type { Forward } from "./forwarder.js";
import type { Names } from "../topics/names.js";
import { sizeOfRanges } from "../inspection/ranges.js";
import { headerText, toIncoming, type Received } from "../consuming/received.js";
import type { RangeReader } from "../inspection/range-reader.js";

/** The dead-letter topic. A letter is pending until the redrive group's offset has passed it. */
export function kafkaDeadLetters(
  unread: Unread,
  reader: RangeReader,
  forward: Forward,
  names: Names,
): DeadLetterStore {
  const pending = (): ReturnType<Unread> => unread(names.redriveGroup, [names.deadLetter]);

  /** One that fails again is appended again, since an offset cannot leave a hole. Resolves to how many did. */
  const handOver = (chunk: Received[], handler: EventHandler): Attempt<number> =>
    eitherAsync(async function* () {
      const failures = yield* bind(await handler.handle(chunk.map(toIncoming)));
      for (const some of routeFailures(chunk, failures, names)) {
        yield* bind(await forward(some));
      }
      return failures.length;
    });

  return {
    count: async () => map(await pending(), sizeOfRanges),

    list: (limit) =>
      eitherAsync(async function* () {
        const heads = (yield* bind(await pending())).map((range) => ({
          ...range,
          to: Math.min(range.to, range.from + limit),
        }));
        let oldest: DeadLetter[] = [];
        const read = await reader.read(heads, (chunk) => {
          oldest = [...oldest, ...chunk.map(toDeadLetter)]
            .sort((a, b) => a.failedAt - b.failedAt)
            .slice(0, limit);
          return Promise.resolve(done);
        });
        return yield* bind(map(read, () => oldest));
      }),

    redrive: (handler): Attempt<Redriven> =>
      eitherAsync(async function* () {
        const ranges = yield* bind(await pending());
        const outcome = { redriven: 0, remaining: 0 };
        const read = await reader.read(ranges, async (chunk) =>
          map(await handOver(chunk, handler), (failed) => {
            outcome.redriven += chunk.length - failed;
            outcome.remaining += failed;
            return undefined;
          }),
        );
        yield* bind(read);
        yield* bind(await reader.commit(names.redriveGroup, ranges));
        return outcome;
      }),
  };
}

function toDeadLetter({ message }: Received): DeadLetter {
  const header = (name: string): string => headerText(message, name) ?? "?";
  return {
    origin: `${header(HEADER.originTopic)}/${header(HEADER.originPartition)}@${header(HEADER.originOffset)}`,
    retries: Number(header(HEADER.attempt)) || 0,
    reason: header(HEADER.error),
    failedAt: Number(message.timestamp),
    payload: message.value,
  };
}
