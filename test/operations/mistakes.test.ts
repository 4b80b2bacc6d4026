import { randomUUID } from "node:crypto";
import { readdir } from "node:fs/promises";
import { expect, it } from "vitest";
import { cli, onFullStack } from "../support/accountd.js";
import { tempFolder } from "../support/cleanup.js";
import { describeOn } from "../support/servers.js";

it("status creates no database in a mistyped DATA_DIR", async () => {
  const folder = await tempFolder();

  expect(await cli(["status"], { DATA_DIR: `${folder}/typo` })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("no database in"),
  });
  expect(await readdir(folder)).toEqual([]);
});

describeOn(["postgres", "kafka", "mongo"], "replay", () => {
  it("refuses the dead-letter topic, and names an account that does not exist", async () => {
    const settings = await onFullStack();

    expect((await cli(["replay", "--topic", "dead-letter-queue"], settings)).code).toBe(2);
    expect(await cli(["replay", "--account", randomUUID()], settings)).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("no account"),
    });
  });
});
