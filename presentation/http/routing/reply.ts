import type { ServerResponse } from "node:http";

/** An answer as a value, so that a batch can collect what its items' routes would have sent. */
export interface Reply<Body = unknown> {
  readonly status: number;
  readonly body: Body;
  /** The JSON of `body`, where that was too much to make in one turn of the event loop. */
  readonly encoded?: Buffer | undefined;
  /** Sent in place of `body`, as fast as the caller reads. */
  readonly stream?: AsyncIterable<string>;
  readonly headers?: Readonly<Record<string, string>>;
}

const JSON_TYPE = "application/json; charset=utf-8";

/** For an answer that is always small. */
export function send(response: ServerResponse, reply: Reply): void {
  const json = toJson(reply);
  writeHead(response, reply, json).end(json);
}

export const toJson = ({ body, encoded }: Reply): Buffer | string | undefined =>
  encoded ?? (body === undefined ? undefined : JSON.stringify(body));

export const writeHead = (
  response: ServerResponse,
  { status, headers }: Pick<Reply, "status" | "headers">,
  json: Buffer | string | undefined,
): ServerResponse =>
  response.writeHead(
    status,
    json === undefined
      ? headers
      : { "Content-Type": JSON_TYPE, "Content-Length": Buffer.byteLength(json), ...headers },
  );
