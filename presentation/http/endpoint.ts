import { randomUUID } from "node:crypto";
import type { Request, RequestHandler } from "express";
import type { Logger } from "../../application/runtime/logger.js";
import { unavailable } from "../../application/runtime/unavailable.js";
import { left, type Either } from "../../domain/either.js";
import type { Failure } from "./failures.js";
import type { Phase } from "./health.js";
import { readJsonBody } from "./input/json-body.js";
import { toProblem } from "./problems/problems.js";
import { send, sendStream, type Reply } from "./reply.js";
import type { RawRequest, Route } from "./route.js";
import type { Services } from "./services.js";

const BODY_LIMIT_BYTES = 256 * 1024;
const PLAIN_ID = /^[\w.:-]{1,128}$/;
const STARTING = unavailable("PostgreSQL", "the service is still waiting for it");

export interface EndpointContext {
  readonly services: Services;
  readonly logger: Logger;
  readonly phase: () => Phase;
}

/** The caller's own id, if it is safe to log and to send back. */
export function requestIdOf(request: Request): string {
  const given = request.headers["x-request-id"];
  return typeof given === "string" && PLAIN_ID.test(given) ? given : randomUUID();
}

/** Serves one route over Express, and logs one line for each request. */
export function endpoint(route: Route, { services, logger, phase }: EndpointContext): RequestHandler {
  const { spec } = route;

  async function respond(request: Request, onBug: RawRequest["onBug"]): Promise<Either<Failure, Reply>> {
    if (phase() === "starting") return left(STARTING);
    const body = spec.body && (await readJsonBody(request, spec.bodyLimitBytes ?? BODY_LIMIT_BYTES));
    if (body?.ok === false) return body;
    const { params, headers } = request;
    const origin = { actor: null, traceparent: null };
    return route.respond(
      { params, query: spec.query && request.query, headers, body: body?.value, origin, onBug },
      services,
    );
  }

  return async (request, response) => {
    const startedMs = performance.now();
    const requestId = requestIdOf(request);
    const onBug: RawRequest["onBug"] = (err) => {
      logger.error({ requestId, err }, "request failed");
      return left({ kind: "InternalError" });
    };
    const result = await respond(request, onBug).catch(onBug);
    const reply = result.ok ? result.value : toProblem(result.error);
    response.setHeader("X-Request-Id", requestId);
    // A connection that is busy when the server closes would otherwise go on being served.
    if (phase() === "draining") response.setHeader("Connection", "close");
    if (reply.stream === undefined) send(response, reply);
    else
      await sendStream(response, reply, reply.stream).catch((err: unknown) =>
        logger.warn({ requestId, err }, "an answer was cut short"),
      );

    // The route's template and never the URL, which can hold an email.
    const line = {
      requestId,
      method: request.method,
      route: spec.path,
      status: reply.status,
      ms: Math.round(performance.now() - startedMs),
    };
    if (result.ok) logger.info(line, "request");
    else if (result.error.kind === "Unavailable")
      logger.warn({ ...line, dependency: result.error.dependency, cause: result.error.cause }, "request");
    else logger.info({ ...line, failure: result.error.kind }, "request");
  };
}
