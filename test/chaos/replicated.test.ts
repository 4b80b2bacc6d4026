import { expect, it } from "vitest";
import { outcomeOf } from "../../chaos/checker/history.js";
import { startReplicatedServers } from "../../chaos/cluster/replicated-servers.js";
import { planReplicatedFaults, REPLICATED_KINDS } from "../../chaos/faults/plan-replicated.js";
import { runSeed } from "../../chaos/run-seed.js";
import { owned } from "../support/cleanup.js";
import { describeOn } from "../support/servers.js";

const FAULTS = 40;

describeOn(["native"], "a short chaos run on replicated servers", () => {
  it("breaks no guarantee under every kind of fault", { timeout: 900_000 }, async () => {
    const servers = await owned(startReplicatedServers());

    const { history, faults, violations, keptIn } = await runSeed(
      servers,
      1,
      planReplicatedFaults(1, FAULTS),
    );

    expect(violations, `The history and the logs are in ${keptIn}`).toEqual([]);
    expect(faults).toHaveLength(FAULTS);
    expect(new Set(faults.map(({ fault }) => fault.kind))).toEqual(new Set(REPLICATED_KINDS));
    const acknowledged = history.operations.filter((operation) => outcomeOf(operation) === "acknowledged");
    expect(acknowledged.length).toBeGreaterThan(100);
  });
});
