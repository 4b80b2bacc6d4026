import { z } from "zod";
import { publishedEvent } from "../../../../application/events/schemas.js";
import type { EventPart } from "../../../../application/queries/history-queries.js";

type EventSchema = (typeof publishedEvent.options)[number];

/** Some generators of clients give up on a union whose members have no names. */
function named(schema: EventSchema): EventSchema {
  const id = schema.shape.eventType.value
    .toLowerCase()
    .replace(/(?:^|_)(.)/g, (_, first: string) => first.toUpperCase());
  return schema.meta({ id, description: schema.description });
}

const [first, ...others] = publishedEvent.options;
export const eventSchema = z
  .discriminatedUnion("eventType", [named(first), ...others.map(named)])
  .meta({ id: "Event" });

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
