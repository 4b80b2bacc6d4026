import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, dirname } from "node:path";
import express, { Router, type RequestHandler } from "express";
import helmet from "helmet";

const require = createRequire(import.meta.url);

/** The libraries that the page's import map names, served from their installed packages. */
const VENDOR_FILES = {
  "preact.js": "preact",
  "hooks.js": "preact/hooks",
  "jsx-runtime.js": "preact/jsx-runtime",
  "uplot.js": "uplot/dist/uPlot.esm.js",
  "uplot.css": "uplot/dist/uPlot.min.css",
};

/** Stricter than the API reference can be. With no trusted type allowed, the browser parses no string as HTML. */
function headersFor(page: string): RequestHandler {
  // An import map must be inline, so the policy allows it by its hash.
  const importMap = /<script type="importmap">(.*?)<\/script>/s.exec(page)?.[1] ?? "";
  const hash = createHash("sha256").update(importMap.replaceAll("\r\n", "\n")).digest("base64");
  return helmet({
    strictTransportSecurity: false,
    xFrameOptions: { action: "deny" },
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: "'none'",
        scriptSrc: ["'self'", `'sha256-${hash}'`],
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
}

/** The console. These files hold no data, so they need no key: the page sends one to the API. */
export function consolePage(packageRoot: string): Router {
  const assets = join(packageRoot, "presentation/console/assets");
  const scripts = join(packageRoot, "dist/presentation/console");
  const page = readFileSync(join(assets, "index.html"), "utf8");
  const files = { index: false, redirect: false };

  const router = Router().use(headersFor(page));
  router.get("/", (_, response) => response.type("html").send(page));
  for (const [name, specifier] of Object.entries(VENDOR_FILES)) {
    const path = require.resolve(specifier);
    router.get(`/vendor/${name}`, (_, response) =>
      response.sendFile(basename(path), { root: dirname(path) }),
    );
  }
  return router.use(express.static(assets, files), express.static(scripts, files));
}
