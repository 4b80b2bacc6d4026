import { Kafka, logLevel, type Admin } from "kafkajs";
import { MongoClient, type Db } from "mongodb";
import pg from "pg";
import { PATIENCE_MS, persist } from "../time.js";
import type { Servers } from "./servers.js";

/** One seed's databases and topics, reached past the proxies. No connection is kept through the faults. */
export class Stores {
  readonly kafka: Kafka;

  constructor(
    private readonly servers: Servers,
    readonly namespace: string,
  ) {
    this.kafka = new Kafka({ brokers: servers.kafka.url.split(","), logLevel: logLevel.NOTHING });
  }

  async create(): Promise<void> {
    await this.sql(`CREATE DATABASE ${this.namespace}`, "postgres");
  }

  async remove(): Promise<void> {
    await this.sql(`DROP DATABASE IF EXISTS ${this.namespace} WITH (FORCE)`, "postgres");
    await this.withMongo((db) => db.dropDatabase());
    await persist(PATIENCE_MS, () =>
      this.withAdmin(async (admin) => {
        const topics = (await admin.listTopics()).filter((name) => name.startsWith(this.topic("")));
        await admin.deleteTopics({ topics });
      }),
    );
  }

  topic(name: string): string {
    return `${this.namespace}-${name}`;
  }

  async sql(text: string, database = this.namespace): Promise<unknown[]> {
    const client = new pg.Client({
      connectionString: new URL(database, this.servers.postgres.url).href,
      query_timeout: PATIENCE_MS,
    });
    await client.connect();
    try {
      return (await client.query<Record<string, unknown>>(text)).rows;
    } finally {
      await client.end();
    }
  }

  async withMongo<T>(use: (db: Db) => Promise<T>): Promise<T> {
    const client = new MongoClient(this.servers.mongo.url, { socketTimeoutMS: PATIENCE_MS });
    return use(client.db(this.namespace)).finally(() => client.close());
  }

  async withAdmin<T>(use: (admin: Admin) => Promise<T>): Promise<T> {
    const admin = this.kafka.admin();
    return admin
      .connect()
      .then(() => use(admin))
      .finally(() => admin.disconnect());
  }
}
