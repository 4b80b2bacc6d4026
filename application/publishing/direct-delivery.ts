import { done } from "../../domain/either.js";
import type { EventHandler } from "../projection/event-handler.js";
import type { FailureCounter } from "../projection/failure-counter.js";
import type { Logger } from "../runtime/logger.js";
import { pause } from "../runtime/pause.js";
import type { Attempt } from "../runtime/unavailable.js";
import type { EventPublisher, OutgoingEvent } from "./event-publisher.js";

// Short, because the lane waits meanwhile.
const RETRY_DELAYS_MS = [50, 250];

export interface FailedEvent {
  readonly event: OutgoingEvent;
  readonly reason: string;
}

/** Where events go that the projector keeps refusing, when there is no dead-letter topic. */
export interface DeadLetterSink {
  add(failed: readonly FailedEvent[], retries: number): Attempt<undefined>;
}

/** The transport without a broker: the relay's chunks go straight to the projector. */
export class DirectDelivery implements EventPublisher {
  constructor(
    private readonly handler: EventHandler,
    private readonly deadLetters: DeadLetterSink,
    private readonly failures: FailureCounter,
    private readonly logger: Logger,
  ) {}

  async publish(events: readonly OutgoingEvent[], attempt = 1): Attempt<undefined> {
    const failures = await this.handler.handle(events);
    if (!failures.ok) return failures;

    const failed = failures.value.flatMap(({ index, reason }) => {
      const event = events[index];
      return event ? [{ event, reason }] : [];
    });
    if (failed.length === 0) return done;

    const delayMs = RETRY_DELAYS_MS[attempt - 1];
    if (delayMs === undefined) {
      this.logger.error({ count: failed.length }, "dead-lettering events that could not be projected");
      this.failures.deadLettered(failed.length);
      return this.deadLetters.add(failed, attempt - 1);
    }
    this.failures.retried(failed.length);
    await pause(delayMs);
    return this.publish(
      failed.map(({ event }) => event),
      attempt + 1,
    );
  }
}
