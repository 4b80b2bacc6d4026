import type { LookupAddress } from "node:dns";
import { isIP, type LookupFunction } from "node:net";
import ipaddr from "ipaddr.js";
import { describeError } from "../../application/runtime/unavailable.js";

const GLOBAL_IPV6 = ipaddr.parseCIDR("2000::/3");

/** False for loopback, private, link-local and all other special ranges, also where IPv6 wraps one of IPv4's. */
export function isPublicAddress(text: string): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.process(text);
  return address.range() === "unicast" && (address.kind() === "ipv4" || address.match(GLOBAL_IPV6));
}

export const NOT_PUBLIC =
  "leads to a loopback, private or link-local address, which needs WEBHOOK_PRIVATE_ADDRESSES=on";

/** What the URL alone shows. A name is judged when it is looked up. */
export function namesPrivateHost({ hostname }: URL): boolean {
  const host = hostname.replace(/^\[|\]$|\.$/g, "");
  return isIP(host) === 0 ? /(^|\.)localhost$/.test(host) : !isPublicAddress(host);
}

/** For a socket, which connects to the very addresses that are checked here. One bad address refuses the name. */
export const checkedLookup =
  (
    resolve: (hostname: string) => Promise<LookupAddress[]>,
    isAllowed: (address: string) => boolean,
  ): LookupFunction =>
  (hostname, { all }, callback) => {
    resolve(hostname).then(
      (found) => {
        const [first] = found;
        if (first === undefined || !found.every(({ address }) => isAllowed(address)))
          callback(new Error(`the URL ${NOT_PUBLIC}`), []);
        else if (all) callback(null, found);
        else callback(null, first.address, first.family);
      },
      (error: unknown) => callback(new Error(describeError(error)), []),
    );
  };
