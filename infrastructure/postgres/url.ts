import pg from "pg";
import { fileOptionFault } from "../system/tls-files.js";

/** What the driver would refuse at every connection, in words that quote nothing of the URL. */
export function postgresUrlFault(url: string): string | undefined {
  const options = new URLSearchParams(/\?([^#]*)/.exec(url)?.[1]);
  return (
    fileOptionFault("sslrootcert", options.get("sslrootcert"), "certificate") ??
    fileOptionFault("sslcert", options.get("sslcert"), "certificate") ??
    fileOptionFault("sslkey", options.get("sslkey"), "private key") ??
    driverFault(url)
  );
}

function driverFault(url: string): string | undefined {
  try {
    // This connects to nothing.
    new pg.Client(url);
    return undefined;
  } catch {
    return "is refused by the PostgreSQL driver: check its options, and percent-encode special characters";
  }
}
