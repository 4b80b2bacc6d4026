import { clockAhead, launch, type Environment, type Run } from "../../servers/accountd.js";
import { freePort, LOOPBACK } from "../../servers/ports.js";
import { startProxy, type Proxy } from "../../servers/proxy.js";
import { nowMs, within } from "../time.js";
import type { KafkaDoor, Servers, Store } from "./servers.js";

const START_LIMIT_MS = 90_000;
const STOP_LIMIT_MS = 60_000;

export type Link = Store | "clients";

/** A place in the cluster: an accountd process, its successors, and a proxy on each of its connections. */
export class Instance {
  readonly incidents: string[] = [];
  readonly runs: Run[] = [];
  clockMs = 0;
  isServing = false;
  private current: Run | undefined;
  private frozenBeforeMs = 0;
  private frozenSinceMs: number | undefined;

  private constructor(
    readonly name: string,
    readonly links: Readonly<Record<Link, Proxy>>,
    private readonly settings: Environment,
  ) {}

  static async create(name: string, servers: Servers, door: KafkaDoor, namespace: string): Promise<Instance> {
    const port = await freePort();
    const links = {
      clients: await startProxy(port),
      postgres: await startProxy(servers.postgres.port),
      kafka: await startProxy(door.port, door.proxyPort),
      mongo: await startProxy(servers.mongo.port),
    };
    return new Instance(name, links, {
      PORT: String(port),
      DATABASE_URL: `postgres://postgres@${LOOPBACK}:${links.postgres.port}/${namespace}`,
      MONGO_URL: `mongodb://${LOOPBACK}:${links.mongo.port}/${namespace}`,
      KAFKA_BROKERS: `${LOOPBACK}:${links.kafka.port}`,
      KAFKA_TOPIC_PREFIX: `${namespace}-`,
      KAFKA_PARTITIONS: "3",
    });
  }

  get url(): string {
    return `http://${LOOPBACK}:${this.links.clients.port}`;
  }

  /** All the time that it has spent under SIGSTOP. */
  get frozenMs(): number {
    return this.frozenBeforeMs + (this.frozenSinceMs === undefined ? 0 : nowMs() - this.frozenSinceMs);
  }

  async start(clockMs = this.clockMs): Promise<void> {
    this.clockMs = clockMs;
    const run = launch(["serve"], { ...this.settings, ...clockAhead(clockMs) });
    this.runs.push(run);
    this.current = run;
    void run.exited.then((code) => {
      if (this.current !== run) return;
      this.isServing = false;
      this.incidents.push(
        `${this.name} exited by itself with ${String(code)}: ${run.stderr.slice(-20).join("\n")}`,
      );
    });
    this.isServing =
      (await within(
        START_LIMIT_MS,
        run.ready.catch(() => undefined),
      )) !== undefined;
    if (!this.isServing) this.incidents.push(`${this.name} did not start`);
  }

  async kill(): Promise<void> {
    await this.end("SIGKILL")?.exited;
  }

  async leave(): Promise<void> {
    const run = this.end("SIGTERM");
    if (run === undefined) return;
    const code = await within(STOP_LIMIT_MS, run.exited);
    if (code === 0) return;
    this.incidents.push(
      `${this.name} ${code === undefined ? "hung" : `exited with ${String(code)}`} on SIGTERM`,
    );
    run.signal("SIGKILL");
    await run.exited;
  }

  freeze(): void {
    this.current?.signal("SIGSTOP");
    this.frozenSinceMs = nowMs();
  }

  thaw(): void {
    this.frozenBeforeMs = this.frozenMs;
    this.frozenSinceMs = undefined;
    this.current?.signal("SIGCONT");
  }

  async dispose(): Promise<void> {
    await this.kill();
    await Promise.all(Object.values(this.links).map((link) => link.close()));
  }

  private end(signal: NodeJS.Signals): Run | undefined {
    const run = this.current;
    this.current = undefined;
    this.isServing = false;
    run?.signal(signal);
    return run;
  }
}
