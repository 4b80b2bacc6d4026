import { MongoClient, MongoError, MongoNetworkError, type Db } from "mongodb";
import { describeError, type Attempt } from "../../application/runtime/unavailable.js";
import { map } from "../../domain/either.js";
import { attempt } from "./errors.js";

const CONNECT_TIMEOUT_MS = 2_000;
const DEFAULT_DATABASE = "accountd";

/** Building an index or counting takes time in proportion to the accounts. Nothing else may. */
export type Patience = "brief" | "long";

// The driver has no timeout for one operation, only for a client's sockets: hence a client for each.
const ANSWER_TIMEOUT_MS = { brief: 5_000, long: 3_600_000 };

/** Connects on first use, so a MongoDB that is down does not keep the service from starting. */
export class MongoConnection {
  readonly use = { busy: 0, idle: 0, waiting: 0 };
  readonly #clients: Record<Patience, MongoClient>;
  readonly #name: string | undefined;

  constructor(url: string) {
    const client = (patience: Patience): MongoClient =>
      new MongoClient(url, {
        appName: "accountd",
        serverSelectionTimeoutMS: CONNECT_TIMEOUT_MS,
        connectTimeoutMS: CONNECT_TIMEOUT_MS,
        waitQueueTimeoutMS: ANSWER_TIMEOUT_MS.brief,
        socketTimeoutMS: ANSWER_TIMEOUT_MS[patience],
        maxPoolSize: 20,
        // Offsets are committed on the strength of a write, so it must survive a crash.
        writeConcern: { w: "majority", journal: true },
      });
    this.#clients = { brief: client("brief"), long: client("long") };
    const count = (busy: number, idle: number, waiting: number) => () => {
      this.use.busy += busy;
      this.use.idle += idle;
      this.use.waiting += waiting;
    };
    this.#clients.brief
      .on("connectionCreated", count(0, 1, 0))
      .on("connectionClosed", count(0, -1, 0))
      .on("connectionCheckOutStarted", count(0, 0, 1))
      .on("connectionCheckOutFailed", count(0, 0, -1))
      .on("connectionCheckedOut", count(1, -1, -1))
      .on("connectionCheckedIn", count(-1, 1, 0));
    this.#name = /^[^/]*\/\/[^/]*\/[^?]/.test(url) ? undefined : DEFAULT_DATABASE;
  }

  /** The driver's own connect-on-first-use never tries again after a failure. */
  async database(patience: Patience = "brief"): Promise<Db> {
    const client = await this.#clients[patience].connect().catch((error: unknown) => {
      // A failed SRV lookup or an unusable TLS file comes as Node's own error, and is an outage too.
      throw error instanceof MongoError ? error : new MongoNetworkError(describeError(error));
    });
    return client.db(this.#name);
  }

  async ping(): Attempt<undefined> {
    return map(await attempt(this.database().then((db) => db.command({ ping: 1 }))), () => undefined);
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.#clients).map((client) => client.close()));
  }
}
