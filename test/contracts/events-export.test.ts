import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { parseEvent, parseEventObject } from "../../application/events/index.js";
import { EXAMPLES } from "../../presentation/http/asyncapi/examples.js";

// Hooks run on another thread, whose console is not flushed at exit.
const REPORT_LOADS = `
  import { writeSync } from "node:fs";
  export const load = (url, context, next) => (writeSync(1, url + "\\n"), next(url, context));`;

async function run(script: string) {
  const args = ["--input-type=module", "--eval", script];
  return (await promisify(execFile)(process.execPath, args, { cwd: new URL("../..", import.meta.url) }))
    .stdout;
}

it.each([
  ["events", []],
  ["client", ["client", "openapi-fetch"]],
])("accountd/%s loads zod, and nothing of the server", async (name, own) => {
  const loaded = await run(`
    import { register } from "node:module";
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(REPORT_LOADS)}`)});
    await import("accountd/${name}");`);

  const owners = loaded
    .trim()
    .split("\n")
    .map((url) => (/.*\/node_modules\/([^/]+)/.exec(url) ?? /.*\/dist\/([^/]+)/.exec(url))?.[1] ?? url);
  expect(new Set(owners)).toEqual(new Set(["application", "domain", "zod", ...own]));
});

it("accountd/events exports the parsers and nothing else", async () => {
  expect(await run(`console.log(Object.keys(await import("accountd/events")).join())`)).toBe(
    "parseEvent,parseEventObject\n",
  );
});

it("the parsers tell known, unknown and undecodable apart", () => {
  const event = EXAMPLES.ACCOUNT_BALANCE_DEPOSITED_V1;

  expect(parseEvent(Buffer.from(JSON.stringify({ ...event, added: 1 })))).toEqual({ kind: "known", event });
  expect(parseEventObject({ ...event, eventType: "NEW_V1" })).toMatchObject({
    kind: "unknown",
    event: { version: 2 },
  });
  expect(parseEventObject({ ...event, accountId: event.accountId.toUpperCase() }).kind).toBe("undecodable");
  expect([parseEvent(null), parseEvent("{"), parseEventObject(7)]).toMatchObject(
    Array(3).fill({ kind: "undecodable" }),
  );
});
