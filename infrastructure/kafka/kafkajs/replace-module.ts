import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** One of kafkajs's inner modules, as it is now. */
export const innerModule = (path: string): unknown => require(`kafkajs/src/${path}`);

/**
 * kafkajs loads its codecs with the first request, so until then it can be given others. If that ever
 * fails, it is only slower. Its version is pinned, and tests hold each replacement against the original.
 */
export function replaceModule(path: string, exports: unknown): void {
  innerModule(path);
  const loaded = require.cache[require.resolve(`kafkajs/src/${path}`)];
  if (loaded !== undefined) loaded.exports = exports;
}
