import { MongoClient, type Db } from "mongodb";
import type { Attempt } from "../../application/runtime/unavailable.js";
import { map } from "../../domain/either.js";
import { attempt } from "./errors.js";

const SELECTION_TIMEOUT_MS = 2_000;
const ANSWER_TIMEOUT_MS = 5_000;
const DEFAULT_DATABASE = "accountd";

/** Connects on first use, so a MongoDB that is down does not keep the service from starting. */
export class MongoConnection {
  readonly #client: MongoClient;
  readonly #database: Db;

  constructor(url: string) {
    this.#client = new MongoClient(url, {
      appName: "accountd",
      serverSelectionTimeoutMS: SELECTION_TIMEOUT_MS,
      connectTimeoutMS: SELECTION_TIMEOUT_MS,
      timeoutMS: ANSWER_TIMEOUT_MS,
      maxPoolSize: 20,
      // Offsets are committed on the strength of a write, so it must survive a crash.
      writeConcern: { w: "majority", journal: true },
    });
    const named = /^[^/]*\/\/[^/]*\/[^?]/.test(url);
    this.#database = this.#client.db(named ? undefined : DEFAULT_DATABASE);
  }

  /** The driver's own connect-on-first-use never tries again after a failure. */
  async database(): Promise<Db> {
    await this.#client.connect();
    return this.#database;
  }

  async ping(): Attempt<undefined> {
    const pong = this.database().then((db) => db.command({ ping: 1 }, { timeoutMS: SELECTION_TIMEOUT_MS }));
    return map(await attempt(pong), () => undefined);
  }

  close(): Promise<void> {
    return this.#client.close();
  }
}
