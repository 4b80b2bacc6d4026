import { unauthenticated, type Authenticate } from "../application/access/caller.js";
import type { Logger } from "../application/runtime/logger.js";
import { left } from "../domain/either.js";
import { jwtAuthenticator } from "../infrastructure/access/jwt.js";
import { looksLikeKey } from "../infrastructure/access/key-format.js";
import { KeyRing } from "../infrastructure/access/key-ring.js";
import type { AccessPolicy } from "../presentation/http/access/gate.js";
import type { Settings } from "./settings/settings.js";
import type { Wiring } from "./wiring.js";

const DEFAULT_RATE_LIMIT = 20_000;

export const isLoopback = (host: string): boolean => /^(localhost|127(\.\d+){3}|::1)$/i.test(host);

export const authOf = ({ AUTH, HOST }: Settings): "off" | "required" =>
  AUTH ?? (isLoopback(HOST) ? "off" : "required");

type Guarded = Pick<Wiring, "ledgerName" | "keys" | "guard">;

/** Gives each ledger its policy. They share the identity provider, and nothing else. */
export function accessPolicies(settings: Settings, logger: Logger): (ledger: Guarded) => AccessPolicy {
  const { HOST, RATE_LIMIT, ALLOWED_HOSTS: allowedHosts, PUBLIC_URL: publicUrl } = settings;
  const auth = authOf(settings);
  const rateLimit = RATE_LIMIT ?? (auth === "off" ? Infinity : DEFAULT_RATE_LIMIT);
  if (auth === "off" && !isLoopback(HOST))
    logger.warn({ host: HOST }, "AUTH=off: anyone who can reach this port can move money");
  const authenticatorOf = auth === "required" ? authenticators(settings) : undefined;
  // Loopback is taken to mean callers on this machine, which a proxy on it makes untrue.
  let shouldWarn = settings.AUTH === undefined;
  const onProxied = (): void => {
    if (shouldWarn) logger.warn({}, "a proxy passes requests on, and none needs a key: set AUTH=required");
    shouldWarn = false;
  };
  return (ledger) => ({
    rateLimit,
    allowedHosts,
    publicUrl,
    onProxied,
    authenticate: authenticatorOf?.(ledger),
  });
}

const noProvider: Authenticate = () =>
  Promise.resolve(left(unauthenticated("This is not an API key, and no identity provider is set up.")));

function authenticators(settings: Settings): (ledger: Guarded) => Authenticate {
  const { JWT_JWKS_URL: jwksUrl, JWT_ISSUER: issuer, JWT_AUDIENCE: audience, proxies } = settings;
  const jwtsOf =
    jwksUrl && issuer && audience
      ? jwtAuthenticator({ jwksUrl, issuer, audience, proxies })
      : () => noProvider;
  return ({ ledgerName, keys, guard }) => {
    const ring = new KeyRing(() => keys.callers());
    guard.onChange(() => ring.forget());
    const otherwise = jwtsOf(ledgerName);
    return (token) => (looksLikeKey(token) ? ring.authenticate(token) : otherwise(token));
  };
}
