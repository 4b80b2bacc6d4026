import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { expect } from "vitest";
import { buildRelease, RELEASE_1 } from "../../servers/build-release.js";

export const release1 = await buildRelease(RELEASE_1);

export const { parseEvent } = await import(
  pathToFileURL(join(release1.folder, "dist/application/events/index.js")).href
);

const readJson = async (path: string) => JSON.parse(await readFile(join(release1.folder, path), "utf8"));

export const openApi = await readJson("docs/openapi.json");

export const EVENT_TYPES = Object.keys((await readJson("docs/asyncapi.json")).components.messages).filter(
  (name) => name.startsWith("ACCOUNT_"),
);

const ajv = new Ajv2020({ strict: false, allErrors: true });
addFormats(ajv);
ajv.addSchema(openApi, "openapi");

/** Holds an answer against the schema that release 1 documents for it. Those schemas allow new fields. */
export function expectAsDocumented(
  method: string,
  path: string,
  answer: { status: number; headers: Headers; body: unknown },
) {
  const verb = method.toLowerCase();
  const template = Object.keys(openApi.paths).find(
    (each) =>
      openApi.paths[each][verb] && new RegExp(`^${each.replace(/\{\w+\}/g, "[^/?]+")}(\\?|$)`).test(path),
  );
  const type = answer.headers.get("content-type")!.split(";")[0]!;
  const where = `${method} ${path}: ${answer.status} ${type}`;
  const response = openApi.paths[template!][verb].responses[answer.status];
  expect(response, where).toBeDefined();
  if (!type.endsWith("json")) return;

  const pointer = (...keys: string[]) =>
    keys.map((key) => encodeURIComponent(key.replaceAll("/", "~1"))).join("/");
  const at = response.$ref ?? `#/${pointer("paths", template!, verb, "responses", String(answer.status))}`;
  ajv.validate(`openapi${at}/${pointer("content", type, "schema")}`, answer.body);
  expect(ajv.errors, where).toBeNull();
}
