import { once } from "node:events";
import { createServer, IncomingMessage, ServerResponse } from "node:http";
import { isIPv6 } from "node:net";
import type { Express } from "express";
import { pause } from "../../../application/runtime/pause.js";
import { PATIENCE, refuseBrokenRequests } from "../limits/broken-requests.js";
import { acceptFirst } from "./accept-first.js";

/** Longer than the 60 seconds of common load balancers, so that they are the ones to hang up. */
const KEEP_ALIVE_MS = 65_000;
/** Room for a burst of new connections. */
const BACKLOG = 4_096;
const MAX_CONNECTIONS = 10_000;
/** For a caller that has stopped reading its answer. */
const SILENCE_MS = 120_000;
const QUIET_MS = 100;
const DRAIN_TIMEOUT_MS = 15_000;

export interface HttpServer {
  readonly url: string;
  /** Takes no new connections, and resolves once every request that was begun is answered. */
  drain(): Promise<void>;
}

export async function listen(app: Express, host: string, port: number): Promise<HttpServer> {
  // Express sets the prototype of every request and response, which halves its speed. Objects
  // that are born with that prototype make it a no-op.
  class Request extends IncomingMessage {}
  class Response<R extends IncomingMessage = IncomingMessage> extends ServerResponse<R> {}
  Object.assign(app, {
    request: adopt(Request.prototype, app.request),
    response: adopt(Response.prototype, app.response),
  });

  const server = createServer({
    IncomingMessage: Request,
    ServerResponse: Response,
    keepAliveTimeout: KEEP_ALIVE_MS,
    ...PATIENCE,
  });
  acceptFirst(server, app);
  server.setTimeout(SILENCE_MS).maxConnections = MAX_CONNECTIONS;
  refuseBrokenRequests(server);

  await once(server.listen({ host, port, backlog: BACKLOG }), "listening").catch((error: unknown) => {
    const taken = error instanceof Error && "code" in error && error.code === "EADDRINUSE";
    throw taken ? new Error(`Port ${port} on ${host} is in use. Set PORT to a free one.`) : error;
  });

  const address = server.address();
  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${typeof address === "object" ? (address?.port ?? port) : port}`,
    drain: async () => {
      // Meanwhile every answer closes its connection, so a busy client is not cut off in the
      // instant between two requests, when its connection looks idle.
      await pause(QUIET_MS);
      const idle = setInterval(() => server.closeIdleConnections(), QUIET_MS);
      const overdue = setTimeout(() => server.closeAllConnections(), DRAIN_TIMEOUT_MS);
      await once(server.close(), "close");
      clearInterval(idle);
      clearTimeout(overdue);
    },
  };
}

function adopt(prototype: object, parent: object): object {
  Object.setPrototypeOf(prototype, parent);
  return prototype;
}
