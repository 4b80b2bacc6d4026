import type { IncomingMessage } from "node:http";
import {
  ANONYMOUS,
  may,
  unauthenticated,
  type Authenticate,
  type Caller,
  type Scope,
} from "../../../application/access/caller.js";
import { done, flatMap, left, map, type Either } from "../../../domain/either.js";
import { forbidden, type Failure, type Forbidden } from "../problems/failures.js";
import { RateLimiter } from "../limits/rate-limiter.js";
import { refuseWebPages } from "./browser-guard.js";

const BEARER = /^Bearer +(\S+)$/i;
const PROXY_HEADERS = ["forwarded", "x-forwarded-for", "x-forwarded-host"];
const NO_TOKEN = unauthenticated(
  "Send the header Authorization: Bearer, with a key from `accountd keys create`.",
);

export interface AccessPolicy {
  /** Undefined while authentication is off. */
  readonly authenticate: Authenticate | undefined;
  readonly allowedHosts: readonly string[];
  readonly publicUrl: URL | undefined;
  /** Requests a second for each caller. */
  readonly rateLimit: number;
  /** Called for each request that a proxy has passed on while authentication is off. */
  readonly onProxied: () => void;
}

/** Says who is calling, or why they may not. It needs the headers only. */
export type Gate = (request: IncomingMessage) => Promise<Either<Failure, Caller>>;

export function gate({ authenticate, allowedHosts, publicUrl, rateLimit, onProxied }: AccessPolicy): Gate {
  const limiter = new RateLimiter(rateLimit);
  return async ({ headers, socket }) => {
    if (authenticate === undefined) {
      if (PROXY_HEADERS.some((name) => headers[name] !== undefined)) onProxied();
      return flatMap(refuseWebPages(headers, allowedHosts, publicUrl), () =>
        map(limiter.take(socket.remoteAddress ?? ""), () => ANONYMOUS),
      );
    }
    const token = BEARER.exec(headers.authorization ?? "")?.[1];
    if (token === undefined) return left(NO_TOKEN);
    return flatMap(await authenticate(token), (caller) => map(limiter.take(caller.actor), () => caller));
  };
}

/** What a route asks of its caller. A batch asks nothing itself, since each item's route does. */
export type Requirement = Scope | "of each item";

export const authorise = (caller: Caller, scope: Requirement): Either<Forbidden, undefined> =>
  scope === "of each item" || may(caller, scope) ? done : left(forbidden(`This needs the scope ${scope}.`));
