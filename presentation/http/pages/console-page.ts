import { join } from "node:path";
import express, { Router } from "express";
import helmet from "helmet";

/** Stricter than the API reference can be. With no trusted type allowed, the browser parses no string as HTML. */
const headers = helmet({
  strictTransportSecurity: false,
  xFrameOptions: { action: "deny" },
  contentSecurityPolicy: {
    useDefaults: false,
    directives: {
      defaultSrc: "'none'",
      scriptSrc: "'self'",
      styleSrc: "'self'",
      imgSrc: "'self'",
      connectSrc: "'self'",
      baseUri: "'none'",
      formAction: "'none'",
      frameAncestors: "'none'",
      requireTrustedTypesFor: "'script'",
      trustedTypes: "'none'",
    },
  },
});

/** The operator console. These files hold no data, so they need no key: the page sends one to the API. */
export function consolePage(packageRoot: string): Router {
  const assets = join(packageRoot, "presentation/console/assets");
  const scripts = join(packageRoot, "dist/presentation/console");
  const files = { index: false, redirect: false };
  return Router()
    .use(headers)
    .get("/", (_, response) => response.sendFile("index.html", { root: assets }))
    .use(express.static(assets, files), express.static(scripts, files));
}
