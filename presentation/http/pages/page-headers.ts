import helmet from "helmet";

/** For HTML pages. TLS ends at a proxy in front, so whether to insist on it is the proxy's call. */
export const pageHeaders = helmet({
  strictTransportSecurity: false,
  contentSecurityPolicy: {
    directives: { upgradeInsecureRequests: null, fontSrc: "'self'", styleSrc: ["'self'", "'unsafe-inline'"] },
  },
});
