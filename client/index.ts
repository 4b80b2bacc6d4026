// This is `accountd/client`. Other programs compile against it, so a name here is never renamed or removed.
export { AccountdClient, type ClientOptions, type FeedOptions, type FeedPage } from "./client.js";
export { NoAnswerError, RefusedError } from "./errors.js";
export { OrderedEvents, type OrderedEvent, type SubscriberStore } from "./ordered-events.js";
export type { components, operations, paths } from "./schema.js";
