import { afterEach, expect, it, vi } from "vitest";
import { keepHeapSmall } from "./heap.js";

vi.mock("node:v8", () => ({ setFlagsFromString: () => undefined }));
afterEach(() => vi.unstubAllGlobals());

function argumentsOfRestart(more: object) {
  const execve = vi.fn();
  vi.stubGlobal("process", {
    execve,
    execPath: "node",
    execArgv: [],
    argv: ["node", "main.js", "serve"],
    env: {},
    platform: "linux",
    ...more,
  });
  keepHeapSmall();
  vi.unstubAllGlobals();
  return execve.mock.calls[0]?.[1];
}

it("starts the process again with a small young generation, and the same arguments", () => {
  expect(argumentsOfRestart({})).toEqual(["node", "--max-semi-space-size=16", "main.js", "serve"]);
});

it.each([
  ["a second time", { execArgv: ["--max-semi-space-size=16"] }],
  ["if the operator has chosen a size", { env: { NODE_OPTIONS: "--max-semi-space-size=64" } }],
  ["under a supervisor's message channel", { send: () => true }],
])("does not do so %s", (_, more) => expect(argumentsOfRestart(more)).toBeUndefined());
