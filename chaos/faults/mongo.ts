import { randomUUID } from "node:crypto";
import { z } from "zod";
import { commandOn, type MongoReplicaSet, type Server } from "../../servers/index.js";
import { PATIENCE_MS, persist } from "../time.js";

const MARKERS = "rollback_markers";
const MARKER_DATABASE = "faults";

const Status = z.object({ myState: z.int() });
const Count = z.object({ n: z.int() });
const PRIMARY = 1;
const SECONDARY = 2;

/** Returns once the set has one primary, and every other member follows it. */
export function membersHealthy({ members }: MongoReplicaSet): Promise<void> {
  return persist(PATIENCE_MS, async () => {
    const statuses = await Promise.all(members.map((member) => commandOn(member, { replSetGetStatus: 1 })));
    const [first, ...others] = statuses.map((status) => Status.parse(status).myState).sort();
    if (first !== PRIMARY || others.some((state) => state !== SECONDARY))
      throw new Error(`The members are in the states ${[first, ...others].join()}`);
  });
}

/** The primary refuses while no secondary has caught up, so it is asked until it agrees. */
export async function stepDown(set: MongoReplicaSet): Promise<void> {
  await persist(PATIENCE_MS, async () =>
    commandOn(await set.primary(), { replSetStepDown: 2, secondaryCatchUpPeriodSecs: 1 }),
  );
}

/**
 * Lets the primary take writes that no other member gets, and kills it. It undoes them when it returns.
 * A marker among those writes shows that it did. If the marker is still there, all is done again.
 */
export function rollBack(set: MongoReplicaSet, lasting: () => Promise<void>): Promise<void> {
  return persist(PATIENCE_MS, async () => {
    const primary = await set.primary();
    const secondaries = set.members.filter((member) => member !== primary);
    const marker = { _id: randomUUID() };
    try {
      await setReplication(secondaries, "stopped");
      await lasting();
      const insert = { insert: MARKERS, documents: [marker], writeConcern: { w: 1, j: true } };
      await commandOn(primary, insert, MARKER_DATABASE);
      await primary.crash();
    } finally {
      await setReplication(secondaries, "running");
    }
    await set.primary().finally(() => primary.start());
    await persist(PATIENCE_MS / 4, async () => {
      const { n } = Count.parse(await commandOn(primary, { count: MARKERS, query: marker }, MARKER_DATABASE));
      if (n > 0) throw new Error("The old primary has not rolled back");
    });
  });
}

async function setReplication(members: readonly Server[], state: "stopped" | "running"): Promise<void> {
  const mode = state === "stopped" ? "alwaysOn" : "off";
  await Promise.all(members.map((each) => commandOn(each, { configureFailPoint: "stopReplProducer", mode })));
}
