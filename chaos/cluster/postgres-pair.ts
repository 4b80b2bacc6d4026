import {
  REPLICATION_SETTINGS,
  caughtUp,
  promote,
  startPostgres,
  startStandby,
  type Server,
} from "../../servers/index.js";
import { LOOPBACK } from "../../servers/processes/ports.js";
import { synchronous } from "../../servers/postgres/postgres-replication.js";
import { startProxy, type Proxy } from "../../servers/proxy.js";
import { disposeAll } from "../../servers/processes/start-all.js";

const settings = {
  ...REPLICATION_SETTINGS,
  // On both servers from their start, so that no commit is ever acknowledged by one alone.
  synchronous_standby_names: "*",
  // Each new standby copies the primary's folder.
  max_wal_size: "256MB",
};

/** A primary and its synchronous standby, behind one address that follows the primary. */
export class PostgresPair {
  private constructor(
    public primary: Server,
    public standby: Server,
    readonly address: Proxy,
  ) {}

  static async start(): Promise<PostgresPair> {
    const primary = await startPostgres({ settings });
    const started = [primary];
    try {
      const standby = await startStandby(primary, { settings });
      started.push(standby);
      await synchronous(primary);
      return new PostgresPair(primary, standby, await startProxy(primary.port));
    } catch (error) {
      await disposeAll(started);
      throw error;
    }
  }

  get url(): string {
    return `postgres://postgres@${LOOPBACK}:${this.address.port}/postgres`;
  }

  /** Returns once the standby has all that the primary has, and commits wait for it. */
  async inSync(): Promise<void> {
    await synchronous(this.primary);
    await caughtUp(this.primary, this.standby);
  }

  /**
   * Ends the primary for good, promotes the standby and gives it a standby of its own.
   * With `addressFirst`, clients reach the standby before it is promoted.
   */
  async failOver(end: "crash" | "stop", addressFirst: boolean): Promise<void> {
    const { primary: old, standby: successor } = this;
    await old[end]();
    if (addressFirst) this.address.retarget(successor.port);
    await promote(successor, { keepSynchronous: true });
    this.address.retarget(successor.port);
    this.standby = await startStandby(successor, { settings });
    this.primary = successor;
    await old.dispose();
  }

  async dispose(): Promise<void> {
    await Promise.all([this.address.close(), disposeAll([this.primary, this.standby])]);
  }
}
