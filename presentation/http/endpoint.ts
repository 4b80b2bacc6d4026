import type { Request, RequestHandler, Response } from "express";
import { unavailable } from "../../application/runtime/unavailable.js";
import { left, type Either } from "../../domain/either.js";
import type { Failure } from "./failures.js";
import type { Phase } from "./health.js";
import { readJsonBody } from "./input/json-body.js";
import { Observer, type Telemetry } from "./observer.js";
import { toProblem } from "./problems/problems.js";
import { send, sendStream, type Reply } from "./reply.js";
import type { Route } from "./route.js";
import type { Services } from "./services.js";

const BODY_LIMIT_BYTES = 256 * 1024;
const STARTING = unavailable("PostgreSQL", "the service is still waiting for it");

export interface EndpointContext extends Telemetry {
  readonly services: Services;
  readonly phase: () => Phase;
}

/** Serves one route over Express. */
export function endpoint(route: Route, context: EndpointContext): RequestHandler {
  const { spec } = route;

  async function respond(
    request: Request,
    { traceparent, onBug }: Observer,
  ): Promise<Either<Failure, Reply>> {
    if (context.phase() === "starting") return left(STARTING);
    const body = spec.body && (await readJsonBody(request, spec.bodyLimitBytes ?? BODY_LIMIT_BYTES));
    if (body?.ok === false) return body;
    const { params, headers } = request;
    const origin = { actor: null, traceparent };
    return route.respond(
      { params, query: spec.query && request.query, headers, body: body?.value, origin, onBug },
      context.services,
    );
  }

  return async (request, response) => {
    const observer = new Observer(context, request, spec.path);
    await answer(response, await respond(request, observer).catch(observer.onBug), observer, context);
  };
}

export async function answer(
  response: Response,
  result: Either<Failure, Reply>,
  observer: Observer,
  { phase, logger }: EndpointContext,
): Promise<void> {
  const { requestId } = observer;
  const reply = result.ok ? result.value : toProblem(result.error);
  response.setHeader("X-Request-Id", requestId);
  // A connection that is busy when the server closes would otherwise go on being served.
  if (phase() === "draining") response.setHeader("Connection", "close");
  if (reply.stream === undefined) send(response, reply);
  else
    await sendStream(response, reply, reply.stream).catch((err: unknown) =>
      logger.warn({ requestId, err }, "an answer was cut short"),
    );
  observer.finish(reply.status, result.ok ? undefined : result.error);
}
