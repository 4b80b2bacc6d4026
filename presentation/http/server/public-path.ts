import type { IncomingHttpHeaders } from "node:http";

/** Segments of plain characters, so that the header can lead a caller to no other host. */
const PLAIN_PATH = /^(?:\/(?!\.\.?(?:\/|$))[\w.~%@:+=-]+)*$/;
const MAX_LENGTH = 200;

/** What a proxy in front takes off the path: that of `PUBLIC_URL`, or else `X-Forwarded-Prefix`. */
export function prefixOf(headers: IncomingHttpHeaders, publicUrl: URL | undefined): string {
  if (publicUrl !== undefined) return publicUrl.pathname.replace(/\/$/, "");
  const given = headers["x-forwarded-prefix"];
  if (typeof given !== "string" || given.length > MAX_LENGTH) return "";
  // Each proxy of a chain adds its own part.
  const prefix = given
    .split(",")
    .map((part) => part.trim().replace(/\/$/, ""))
    .join("");
  return PLAIN_PATH.test(prefix) ? prefix : "";
}
