import type { IncomingHttpHeaders } from "node:http";
import { isIP } from "node:net";
import { done, left, type Either } from "../../../domain/either.js";
import { forbidden, type Forbidden } from "../problems/failures.js";

/**
 * Without keys, all that a web page needs to move money is the browser of someone who can reach the
 * port. It has two ways in: a request from its own origin, and a name of its own that resolves to us.
 */
export function refuseWebPages(
  headers: IncomingHttpHeaders,
  allowedHosts: readonly string[],
  publicUrl: URL | undefined,
): Either<Forbidden, undefined> {
  const { host = "localhost", origin } = headers;
  const isOurName = (address: string): boolean => {
    const name = address
      .toLowerCase()
      .replace(/:\d*$/, "")
      .replace(/^\[(.*)\]$/, "$1");
    return (
      isIP(name) !== 0 || name === "localhost" || allowedHosts.includes(name) || name === publicUrl?.hostname
    );
  };
  if (!isOurName(host))
    return left(
      forbidden(
        "While AUTH is off, the Host must be localhost, an IP address, that of PUBLIC_URL or one of ALLOWED_HOSTS.",
      ),
    );
  if (origin === undefined || origin === publicUrl?.origin) return done;

  const originHost = origin.toLowerCase().replace(/^https?:\/\//, "");
  // Proxies replace the Host or drop its port. No page of another origin can send either of these headers.
  const isSameBehindProxy =
    headers["sec-fetch-site"] === "same-origin" || headers["x-forwarded-host"] === originHost;
  return originHost === host.toLowerCase() || (isSameBehindProxy && isOurName(originHost))
    ? done
    : left(forbidden("While AUTH is off, pages from another origin may not call the service."));
}
