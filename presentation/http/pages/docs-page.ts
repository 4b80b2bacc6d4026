import { createRequire } from "node:module";
import { dirname } from "node:path";
import { Router } from "express";
import { pageHeaders } from "./page-headers.js";

const SWAGGER_UI = dirname(createRequire(import.meta.url).resolve("swagger-ui-dist/package.json"));

const PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>accountd API</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="docs/swagger-ui.css" />
  </head>
  <body>
    <main id="api"></main>
    <script src="docs/swagger-ui-bundle.js"></script>
    <script src="docs/start.js"></script>
  </body>
</html>`;

// The page knows the prefix that it was reached under, even where the service does not.
const START = `fetch("openapi.json")
  .then((response) => response.json())
  .then((document) => {
    const servers = [{ url: new URL(".", location.href).href.slice(0, -1) }];
    SwaggerUIBundle({ spec: { ...document, servers }, dom_id: "#api", validatorUrl: null });
  });`;

/** Swagger UI, from the installed package: the page loads nothing from elsewhere. */
export function docsPage(): Router {
  const router = Router().use(pageHeaders);
  router.get("/", (_, response) => response.type("html").send(PAGE));
  router.get("/start.js", (_, response) => response.type("js").send(START));
  for (const file of ["swagger-ui.css", "swagger-ui-bundle.js"]) {
    router.get(`/${file}`, (_, response) => response.sendFile(file, { root: SWAGGER_UI }));
  }
  return router;
}
