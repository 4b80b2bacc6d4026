import { expect, it, vi } from "vitest";
import { innerModule } from "./replace-module.js";
import { patchStoppedFetchers } from "./stopped-fetchers.js";

it("lets a consumer leave that is stopped while its fetchers are replaced", async () => {
  patchStoppedFetchers();
  const Runner = innerModule("consumer/runner.js");
  let [nodeIds, lines] = [["1", "2"], 0];
  const answers = new Map();
  // No timeout could end the loop that this is about, but each of its turns logs a line.
  const log = () => {
    if (++lines > 1_000) throw new Error("It goes round in circles");
  };
  const logger = { namespace: () => logger, debug: log, info: log, warn: log, error: log };
  const consumerGroup = {
    connect: vi.fn(),
    joinAndSync: vi.fn(),
    heartbeat: vi.fn(),
    leave: vi.fn(),
    getNodeIds: () => nodeIds,
    fetch: (nodeId) => new Promise((resolve) => answers.set(nodeId, () => resolve([]))),
  };
  const onCrash = vi.fn();
  const runner = new Runner({ logger, consumerGroup, instrumentationEmitter: { emit: vi.fn() }, onCrash });
  await runner.start();

  nodeIds = ["1", "3"];
  answers.get("1")();
  await new Promise(setImmediate);
  const stopped = runner.stop();
  answers.get("2")();
  await stopped;

  expect(onCrash).not.toHaveBeenCalled();
  expect(consumerGroup.leave).toHaveBeenCalledOnce();
});
