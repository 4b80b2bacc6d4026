import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";

const importsOf = (file: string) =>
  [...readFileSync(file, "utf8").matchAll(/from "(\..*)\.js"/g)].map(([, path]) =>
    join(dirname(file), `${path}.ts`),
  );

const cyclesFrom = (path: string[]): string[] =>
  importsOf(path.at(-1)!).flatMap((next) =>
    path.includes(next) ? [[...path, next].join(" > ")] : cyclesFrom([...path, next]),
  );

it("no file of the domain imports itself through others, even for types", () => {
  const files = readdirSync("domain", { recursive: true, encoding: "utf8" }).filter((name) =>
    /^[^.]+\.ts$/.test(name),
  );

  expect(files).not.toEqual([]);
  expect(files.flatMap((name) => cyclesFrom([join("domain", name)]))).toEqual([]);
});
