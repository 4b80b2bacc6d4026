import net, { type Socket } from "node:net";
import tls from "node:tls";
import type { KafkaSecurity } from "../settings.js";

export type Dial = (host: string, port: number, onConnect: () => void) => Socket;

/** With TLS, `onConnect` comes only once the certificate and its host name have been verified. */
export function dialer(settings: KafkaSecurity["tls"]): Dial {
  if (settings === undefined) return (host, port, onConnect) => net.connect({ host, port }, onConnect);

  const secureContext = tls.createSecureContext(settings);
  return (host, port, onConnect) =>
    tls.connect(
      {
        host,
        port,
        secureContext,
        // Hosted brokers are routed by this name. It may not be an address, which is checked as `host`.
        servername: net.isIP(host) === 0 ? host : undefined,
        // Said outright, so that NODE_TLS_REJECT_UNAUTHORIZED cannot send the password to a stranger.
        rejectUnauthorized: true,
      },
      onConnect,
    );
}
