import { publishedEvent } from "../../../../application/events/schemas.js";
import type { EventPart } from "../../../../application/queries/history-queries.js";

export const eventSchema = publishedEvent.meta({ id: "Event" });

/** A list of events that is too large to hold at once. A part is read only when the one before has been taken. */
export async function* eventListJson(first: EventPart): AsyncGenerator<string> {
  const items = ({ events }: EventPart): string => events.map((event) => JSON.stringify(event)).join();
  yield `{"items":[${items(first)}`;
  for (let { next } = first; next !== undefined;) {
    const part = await next();
    if (!part.ok)
      throw new Error(`${part.error.dependency} failed during a list of events: ${part.error.cause}`);
    if (part.value.events.length > 0) yield `,${items(part.value)}`;
    ({ next } = part.value);
  }
  yield "]}";
}
