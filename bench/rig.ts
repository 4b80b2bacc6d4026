import { execFileSync } from "node:child_process";
import { chmod, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { launch, type Environment, type Run } from "../servers/accountd.js";
import { freePort, startKafka, startMongo, startPostgres, type Server } from "../servers/index.js";
import { until as pollUntil } from "../servers/processes/server.js";

export interface Program extends Run {
  readonly port: number;
  readonly logFile: string;
}

/** Polls often, since some waits are part of a measurement. */
export const until = (condition: () => Promise<boolean>, everyMs = 5): Promise<void> =>
  pollUntil(condition.toString(), condition, { everyMs, limitMs: 300_000 });

/** The three servers with their default settings, and the programs that run on them. */
export class Rig {
  readonly #releases: (() => Promise<unknown>)[] = [];
  #deployments = 0;

  private constructor(
    readonly servers: Record<"postgres" | "kafka" | "mongo", Server>,
    readonly folder: string,
    readonly node: string,
  ) {}

  static async start(): Promise<Rig> {
    const node = process.version.startsWith("v24.")
      ? process.execPath
      : execFileSync("npx", ["--yes", "node@24", "--print", "process.execPath"], { encoding: "utf8" }).trim();
    const [postgres, kafka, mongo] = await Promise.all([startPostgres(), startKafka(), startMongo()]);
    const folder = await mkdtemp(join(tmpdir(), "accountd-bench-"));
    await chmod(folder, 0o755);
    return new Rig({ postgres, kafka, mongo }, folder, node);
  }

  /** Settings for an empty deployment on the three servers. */
  async deployment(): Promise<Environment & Record<"DATABASE_URL" | "MONGO_URL", string>> {
    const name = `bench${++this.#deployments}`;
    const { postgres, kafka, mongo } = this.servers;
    await this.connect(postgres.url).query(`CREATE DATABASE ${name}`);
    return {
      DATABASE_URL: postgres.url.replace(/\w+$/, name),
      MONGO_URL: mongo.url.replace(/\w+$/, name),
      KAFKA_BROKERS: kafka.url,
      KAFKA_TOPIC_PREFIX: `${name}-`,
    };
  }

  connect(url: string): pg.Pool {
    const pool = new pg.Pool({ connectionString: url, max: 1 }).on("error", () => undefined);
    this.defer(() => pool.end());
    return pool;
  }

  /** Runs a script on Node 24, with its log going to a file. */
  async run(args: readonly string[], settings: Environment): Promise<Program> {
    const port = await freePort();
    const logFile = join(this.folder, `${port}.log`);
    const command = ["sh", "-c", 'exec "$@" >>"$0"', logFile, this.node];
    const run = launch(args, { ...settings, PORT: String(port) }, { command });
    this.defer(() => stop(run));
    return { ...run, port, logFile };
  }

  async serve(args: readonly string[], settings: Environment): Promise<Program> {
    const program = await this.run(args, settings);
    let exit: Error | undefined;
    void program.exited.then(() => (exit = new Error(`It exited: ${program.stderr.join("\n")}`)));
    await until(
      () =>
        fetch(`http://127.0.0.1:${program.port}/health/ready`).then(
          ({ ok }) => ok,
          () => (exit ? Promise.reject(exit) : false),
        ),
      100,
    );
    return program;
  }

  defer(release: () => Promise<unknown>): void {
    this.#releases.push(release);
  }

  /** Ends every program and connection. The servers stay. */
  async clear(): Promise<void> {
    for (const release of this.#releases.splice(0).reverse()) await release();
  }

  async dispose(): Promise<void> {
    await this.clear();
    await Promise.all(Object.values(this.servers).map((server) => server.dispose()));
    await rm(this.folder, { recursive: true, force: true });
  }
}

export function stop(run: Run): Promise<unknown> {
  run.signal("SIGTERM");
  return run.exited;
}
