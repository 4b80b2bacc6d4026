import { startProxy, type Proxy } from "../../servers/proxy.js";

/** The network between one instance and one store, or its clients: a proxy for each port. */
export class Link {
  private constructor(private readonly proxyByPort: ReadonlyMap<number, Proxy>) {}

  static async to(ports: readonly number[]): Promise<Link> {
    const proxyByPort = new Map<number, Proxy>();
    for (const port of ports) proxyByPort.set(port, await startProxy(port));
    return new Link(proxyByPort);
  }

  get proxies(): Proxy[] {
    return [...this.proxyByPort.values()];
  }

  /** Each server's port with that of its proxy. */
  get routes(): [number, number][] {
    return [...this.proxyByPort].map(([port, proxy]) => [port, proxy.port]);
  }

  /** The proxy's port, for a link to one server. */
  get port(): number {
    const [only, ...others] = this.proxies;
    if (only === undefined || others.length > 0) throw new Error("The link has no single port");
    return only.port;
  }
}

/**
 * A Node option that sends a process's connections through the links' proxies. Giving it the proxies'
 * addresses would not do, since Kafka and MongoDB tell their clients where each server really is.
 */
export function routeThrough(links: readonly Link[]): string {
  const source = `
    import { Socket } from "node:net";
    const routes = new Map(${JSON.stringify(links.flatMap((link) => link.routes))});
    const { connect } = Socket.prototype;
    Socket.prototype.connect = function (...args) {
      // net.connect passes its arguments on as one array.
      const list = Array.isArray(args[0]) ? args[0] : args;
      const port = routes.get(Number(list[0]?.port));
      if (port !== undefined) list[0] = { ...list[0], port };
      return connect.apply(this, args);
    };`;
  return `--import=data:text/javascript,${encodeURIComponent(source)}`;
}
