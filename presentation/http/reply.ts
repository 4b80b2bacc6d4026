import type { ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";

/** An answer as a value, so that a batch can collect what its items' routes would have sent. */
export interface Reply<Body = unknown> {
  readonly status: number;
  readonly body: Body;
  /** Sent in place of `body`, as fast as the caller reads. */
  readonly stream?: AsyncIterable<string>;
  readonly headers?: Readonly<Record<string, string>>;
}

export function send(response: ServerResponse, { status, body, headers }: Reply): void {
  if (body === undefined) {
    response.writeHead(status, headers).end();
    return;
  }
  const json = JSON.stringify(body);
  response
    .writeHead(status, {
      "Content-Type": "application/json; charset=utf-8",
      "Content-Length": Buffer.byteLength(json),
      ...headers,
    })
    .end(json);
}

/** A failure cuts the connection, so that half a file cannot pass for a whole one. */
export const sendStream = (
  response: ServerResponse,
  { status, headers }: Reply,
  stream: AsyncIterable<string>,
): Promise<void> =>
  pipeline(Readable.from(stream, { highWaterMark: 1 }), response.writeHead(status, headers));
