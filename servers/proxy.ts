import { once } from "node:events";
import { connect, createServer, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { LOOPBACK, freePort } from "./processes/ports.js";

/** Stands between a client and a server on loopback, and makes the network between them fail. */
export interface Proxy {
  readonly port: number;
  /** How many connections it has passed on so far. */
  accepted(): number;
  /** Destroys the open connections. New ones are unaffected. */
  cut(): void;
  /** Destroys the open connections, and resets each new one. */
  refuse(): void;
  /** Keeps connections open and accepts new ones, but lets nothing through, not even a close. */
  blackhole(): void;
  /** Holds data back this long, in each direction. */
  delay(ms: number): void;
  /** Ends every fault. A connection that lost data is destroyed, since TCP never delivers with a gap. */
  heal(): void;
  /** Sends new connections to another server, as a changed DNS name does. Open ones stay where they are. */
  retarget(port: number): void;
  close(): Promise<void>;
}

interface Link {
  readonly ends: readonly Socket[];
  lostData: boolean;
}

/** `listenPort` is for a server that must know the proxy's port beforehand, as Kafka must. */
export async function startProxy(targetPort: number, listenPort?: number): Promise<Proxy> {
  const port = listenPort ?? (await freePort());
  const links = new Set<Link>();
  let mode: "pass" | "refuse" | "blackhole" = "pass";
  let delayMs = 0;
  let accepted = 0;
  let target = targetPort;

  function destroy(link: Link): void {
    links.delete(link);
    for (const socket of link.ends) socket.destroy();
  }

  function forward(link: Link, from: Socket, to: Socket): void {
    // One chain per direction keeps the order when the delay changes.
    let inFlight = Promise.resolve();
    const send = (deliver: () => void): void => {
      if (mode === "blackhole") link.lostData = true;
      if (link.lostData) return;
      const due = delayMs > 0 ? sleep(delayMs, undefined, { ref: false }) : undefined;
      inFlight = inFlight.then(() => due).then(deliver);
    };
    from.on("data", (chunk) =>
      send(() => {
        if (!to.write(chunk)) from.pause();
      }),
    );
    to.on("drain", () => from.resume());
    from.on("end", () => send(() => to.end()));
    from.on("error", () => send(() => destroy(link)));
    from.on("close", () => {
      if (to.destroyed) links.delete(link);
    });
  }

  const server = createServer({ allowHalfOpen: true, noDelay: true }, (client) => {
    if (mode === "refuse") {
      client.on("error", () => undefined).resetAndDestroy();
      return;
    }
    const upstream = connect({ host: LOOPBACK, port: target, allowHalfOpen: true, noDelay: true });
    const link = { ends: [client, upstream], lostData: false };
    accepted++;
    links.add(link);
    forward(link, client, upstream);
    forward(link, upstream, client);
  });
  await once(server.listen(port, LOOPBACK), "listening");

  const cut = (): void => links.forEach(destroy);
  return {
    port,
    accepted: () => accepted,
    cut,
    refuse: () => {
      mode = "refuse";
      cut();
    },
    blackhole: () => {
      mode = "blackhole";
    },
    delay: (ms) => {
      delayMs = ms;
    },
    heal: () => {
      mode = "pass";
      delayMs = 0;
      for (const link of links) if (link.lostData) destroy(link);
    },
    retarget: (to) => {
      target = to;
    },
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        cut();
      }),
  };
}
