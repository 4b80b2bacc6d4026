import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it, onTestFinished } from "vitest";
import { headersIn } from "./header-option.js";

const folder = mkdtempSync(join(tmpdir(), "accountd-headers-"));
afterAll(() => rmSync(folder, { recursive: true }));

let files = 0;
function fileOf(contents: string) {
  const path = join(folder, String(files++));
  writeFileSync(path, contents);
  return path;
}

/** Another process writes, since the read blocks this one. */
function pipeOf(contents: string) {
  const path = join(folder, String(files++));
  execFileSync("mkfifo", [path]);
  const writer = spawn("cp", [fileOf(contents), path], { stdio: "ignore" });
  onTestFinished(() => void writer.kill());
  return path;
}

it.for([
  ["file", fileOf],
  ["pipe", pipeOf],
] as const)("reads a %s of up to 64 KiB, and refuses a longer one", ([, sourceOf]) => {
  const ofBytes = (bytes: number) => [`@${sourceOf("X-Token: a:b".padStart(bytes, "\n"))}`];

  expect(headersIn(ofBytes(65_536))).toEqual(headersIn(["X-Token: a:b"]));
  expect(() => headersIn(ofBytes(65_537))).toThrow(/more than 65536 bytes/);
});

it.each([
  [join(folder, "absent"), /ENOENT/],
  [folder, /EISDIR/],
])("says why it cannot read a file (%#)", (path, cause) => {
  expect(() => headersIn([`@${path}`])).toThrow(cause);
});
