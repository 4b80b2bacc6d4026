import { expect, it } from "vitest";
import { parseEnvFile } from "./env-file.js";
import { isSetting } from "./settings.js";

const FILE = [
  "# mine",
  "export PORT = 81 # why",
  'DATA_DIR="C:\\new\\Zoë"',
  "MONGO_URL=mongodb://a:b#c@d/e",
  "OTHER: x",
  "",
];
const windows = FILE.join("\r\n");

it.each([
  ["LF", Buffer.from(FILE.join("\n"))],
  ["CRLF and a byte-order mark", Buffer.from(`\uFEFF${FILE.slice(1).join("\r\n")}`)],
  ["UTF-16, as PowerShell writes it", Buffer.from(`\uFEFF${windows}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\uFEFF${windows}`, "utf16le").swap16()],
])("reads a file with %s", (_, bytes) => {
  expect(parseEnvFile(bytes, isSetting)).toEqual({
    ok: true,
    value: {
      entries: { PORT: "81", DATA_DIR: "C:\\new\\Zoë", MONGO_URL: "mongodb://a:b#c@d/e" },
      others: ["OTHER"],
    },
  });
});

it("names every line that it would have to guess at, and no value", () => {
  const text = 'PORT: 1\nHOST=a\nHOST=b\nauth=off\nDATA_DIR="secret\nDATABASE_URL=postgres://${USER}@db';

  expect(parseEnvFile(Buffer.from(text), isSetting)).toEqual({
    ok: false,
    error: [1, 3, 4, 5, 6].map((line) => expect.stringMatching(`^.env, line ${line}: (?!.*secret)`)),
  });
  expect(parseEnvFile(Buffer.from(windows, "latin1"), isSetting)).toMatchObject({
    error: [".env has bytes that are not UTF-8"],
  });
});
