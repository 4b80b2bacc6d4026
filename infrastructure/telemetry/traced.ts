import type { EventHandler } from "../../application/projection/event-handler.js";
import type { EventPublisher } from "../../application/publishing/event-publisher.js";
import { validTraceparent, type Tracer } from "../../application/runtime/tracing.js";

// Events travel in batches, yet each belongs to the trace of its own request: so each gets a span.

export const tracedPublisher = (publisher: EventPublisher, tracer: Tracer): EventPublisher => ({
  async publish(events) {
    const spans = events.map(({ traceparent, eventId, eventType }) =>
      traceparent === null
        ? undefined
        : tracer.start("publish", "producer", traceparent, {
            "messaging.message.id": eventId,
            "cloudevents.event_type": eventType,
          }),
    );
    const result = await publisher.publish(
      events.map((event, index) => ({ ...event, traceparent: spans[index]?.traceparent ?? null })),
    );
    for (const span of spans) span?.end(!result.ok);
    return result;
  },
});

export const tracedHandler = (handler: EventHandler, tracer: Tracer): EventHandler => ({
  async handle(messages) {
    const spans = messages.map(({ traceparent }) =>
      validTraceparent(traceparent) === null
        ? undefined
        : tracer.start("project", "consumer", traceparent, {
            "messaging.batch.message_count": messages.length,
          }),
    );
    const result = await handler.handle(messages);
    const failed = new Set(result.ok ? result.value.map(({ index }) => index) : spans.keys());
    for (const [index, span] of spans.entries()) span?.end(failed.has(index));
    return result;
  },
});
