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

const wrapped = new Set<string>();

/** Puts `wrapper` around a one-argument method of the class that an inner module exports, once. */
export function wrapMethod<Argument>(
  path: string,
  name: string,
  wrapper: (original: (argument: Argument) => unknown, argument: Argument, instance: unknown) => unknown,
): void {
  if (wrapped.has(`${path} ${name}`)) return;
  const exported = innerModule(path);
  const prototype: unknown = typeof exported === "function" ? exported.prototype : undefined;
  const original: unknown = prototype instanceof Object ? Reflect.get(prototype, name) : undefined;
  if (!(prototype instanceof Object) || typeof original !== "function")
    throw new Error(`kafkajs's ${path} has no method ${name}: install the version that package.json names`);
  wrapped.add(`${path} ${name}`);
  Reflect.set(prototype, name, function (this: unknown, argument: Argument): unknown {
    return wrapper((passed): unknown => Reflect.apply(original, this, [passed]), argument, this);
  });
}
