export type Attributes = Readonly<Record<string, string | number>>;

export interface Span {
  /** Names this span as the parent of the next, in the W3C form. */
  readonly traceparent: string;
  end(failed: boolean, attributes?: Attributes): void;
}

/** A trace is handed on explicitly, since it has to pass through a table and a topic anyway. */
export interface Tracer {
  start(
    name: string,
    kind: "server" | "producer" | "consumer",
    parent: string | null,
    attributes: Attributes,
  ): Span;
}

const TRACEPARENT = /^00-(?!0{32})[0-9a-f]{32}-(?!0{16})[0-9a-f]{16}-[0-9a-f]{2}$/;

/** Anything else is dropped, so that a caller's text never reaches a log or a header this way. */
export const validTraceparent = (header: unknown): string | null =>
  typeof header === "string" && TRACEPARENT.test(header) ? header : null;

export const traceIdOf = (traceparent: string | null): string | undefined => traceparent?.slice(3, 35);
