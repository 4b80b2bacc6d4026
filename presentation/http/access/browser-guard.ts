import type { IncomingHttpHeaders } from "node:http";
import { isIP } from "node:net";
import { done, left, type Either } from "../../../domain/either.js";
import { forbidden, type Forbidden } from "../failures.js";

/**
 * Without keys, all that a web page needs to move money is the browser of someone who can reach the
 * port. It has two ways in: a request from its own origin, and a name of its own that resolves to us.
 */
export function refuseWebPages(
  { host = "localhost", origin }: IncomingHttpHeaders,
  allowedHosts: readonly string[],
): Either<Forbidden, undefined> {
  const name = host
    .toLowerCase()
    .replace(/:\d*$/, "")
    .replace(/^\[(.*)\]$/, "$1");
  if (isIP(name) === 0 && name !== "localhost" && !allowedHosts.includes(name)) {
    return left(
      forbidden("While AUTH is off, the Host must be localhost, an IP address or one of ALLOWED_HOSTS."),
    );
  }
  if (origin !== undefined && origin.toLowerCase().replace(/^https?:\/\//, "") !== host.toLowerCase()) {
    return left(forbidden("While AUTH is off, pages from another origin may not call the service."));
  }
  return done;
}
