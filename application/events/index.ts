// This is `accountd/events`. Other programs compile against it, so a name here is never renamed or
// removed, and nothing that it imports may reach a driver.
import type { EventType, PublishedEvent } from "./schemas.js";

export { parseEvent, parseEventObject, type ParsedEvent } from "./parse.js";
export type { EventEnvelope, EventType, PublishedEvent } from "./schemas.js";

/** The event of one type, or of any in a union of types. */
export type PublishedEventOf<Type extends EventType> = Extract<PublishedEvent, { eventType: Type }>;
