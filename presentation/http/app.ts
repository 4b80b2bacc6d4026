import express, { type ErrorRequestHandler, type Express, type Request, type Response } from "express";
import type { Dependency } from "../../application/runtime/health.js";
import { API_ROUTES } from "./api.js";
import { endpoint, requestIdOf, type EndpointContext } from "./endpoint.js";
import { invalidRequest, type Failure } from "./failures.js";
import { healthProbes } from "./health.js";
import { docsPage } from "./openapi/docs-page.js";
import { openApiDocument } from "./openapi/document.js";
import { toProblem } from "./problems/problems.js";
import { send } from "./reply.js";
import type { Route } from "./route.js";

export interface AppOptions extends EndpointContext {
  readonly servesApi: boolean;
  readonly postgres: Pick<Dependency, "ping">;
  readonly version: string;
}

export function createApp(options: AppOptions): Express {
  const app = express().disable("x-powered-by").disable("etag");

  if (options.servesApi) {
    mount(app, API_ROUTES, options);
    const document = openApiDocument(API_ROUTES, options.version);
    app.get("/openapi.json", (_, response) => send(response, { status: 200, body: document }));
    app.use("/docs", docsPage());
  }
  app.use("/health", healthProbes(options.postgres, options.phase));
  app.use((request, response) => refuse(request, response, { kind: "NotFound" }));

  const lastResort: ErrorRequestHandler = (err: unknown, request, response, next) => {
    if (response.headersSent) next(err);
    else if (err instanceof URIError)
      refuse(request, response, invalidRequest("path", "has a % that is not an escape of UTF-8"));
    else
      options.logger.error(
        { requestId: refuse(request, response, { kind: "InternalError" }), err },
        "request failed",
      );
  };
  return app.use(lastResort);
}

function mount(app: Express, routes: readonly Route[], context: EndpointContext): void {
  for (const path of new Set(routes.map(({ spec }) => spec.path))) {
    const here = routes.filter(({ spec }) => spec.path === path);
    const mounted = app.route(path.replace(/\{(\w+)\}/g, ":$1"));
    for (const route of here) mounted[route.spec.method](endpoint(route, context));

    const allowed = here.map(({ spec }) => spec.method.toUpperCase());
    mounted.all((request, response) => refuse(request, response, { kind: "MethodNotAllowed", allowed }));
  }
}

/** Answers a request that reached no route, and returns its id. */
function refuse(request: Request, response: Response, failure: Failure): string {
  const requestId = requestIdOf(request);
  send(response.setHeader("X-Request-Id", requestId), toProblem(failure));
  return requestId;
}
