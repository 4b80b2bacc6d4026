import { expect, it } from "vitest";
import { ignoredOptionsIn, withoutIgnoredOptions } from "./ignored-options.js";

const BASE = "mongodb://ada:p%3Fw%3D1@one:1,two:2/accountd";

it.each([
  ["", "", []],
  ["?replicaSet=rs&appName=a%20$&tls=true", "?replicaSet=rs&appName=a%20$&tls=true", []],
  ["?retryWrites=true&w=majority", "?retryWrites=true", []],
  ["?W=1&authSource=admin&read%50reference=nearest", "?authSource=admin", ["w", "readPreference"]],
  ["?readPreferenceTags=a:b&readPreferenceTags=", "?", ["readPreferenceTags"]],
  ["?compressors=zstd,zlib", "?compressors=zlib", []],
  ["?compressors=snappy", "?", ["compressors"]],
])("the options %j reach the driver as %j, with a warning of %j", (given, kept, named) => {
  expect(withoutIgnoredOptions(BASE + given)).toBe(BASE + kept);
  expect(ignoredOptionsIn(BASE + given)).toEqual(named);
});
