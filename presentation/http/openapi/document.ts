import type { z } from "zod";
import type { FailureKind } from "../failures.js";
import { PROBLEMS, problemSchema } from "../problems/problems.js";
import type { Route, RouteSpec } from "../route.js";
import { SchemaCatalog } from "./schema-catalog.js";

const ANY_ROUTE: FailureKind[] = ["InvalidRequest", "Unavailable"];
const ANY_BODY: FailureKind[] = ["TooLarge", "UnsupportedMediaType"];

export function openApiDocument(routes: readonly Route[], version: string): object {
  const catalog = new SchemaCatalog();
  const paths: Record<string, Record<string, object>> = {};
  for (const { spec } of routes) (paths[spec.path] ??= {})[spec.method] = operation(spec, catalog);
  return {
    openapi: "3.1.0",
    info: {
      title: "accountd",
      version,
      description: "Accounts and their money. Amounts are whole numbers of minor units.",
    },
    servers: [{ url: "/" }],
    paths,
    components: { schemas: catalog.components },
  };
}

function operation(spec: RouteSpec, catalog: SchemaCatalog): object {
  const { operationId, summary, description, body, success } = spec;
  return {
    operationId,
    summary,
    description,
    tags: [spec.tag],
    parameters: [
      ...parameters("path", spec.params, catalog),
      ...parameters("query", spec.query, catalog),
      ...parameters("header", spec.headers, catalog),
    ],
    requestBody: body && {
      required: !body.safeParse(undefined).success,
      content: { "application/json": { schema: catalog.convert(spec.documentedBody ?? body) } },
    },
    responses: {
      [success.status]: {
        description: success.description,
        headers: responseHeaders(success.headers ?? {}),
        content: {
          "application/json": { schema: catalog.convert(success.schema) },
          ...(success.alsoAs && { [success.alsoAs]: { schema: { type: "string" } } }),
        },
      },
      ...(success.notModified && { 304: { description: "The caller's copy is current." } }),
      ...problems([...ANY_ROUTE, ...(body ? ANY_BODY : []), ...spec.errors], catalog),
    },
  };
}

function parameters(place: string, schema: z.ZodType | undefined, catalog: SchemaCatalog): object[] {
  const { properties = {}, required = [] } = schema ? catalog.convert(schema) : {};
  return Object.entries(properties).map(([name, property]) => ({
    name: place === "header" ? name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase()) : name,
    in: place,
    required: required.includes(name),
    description: typeof property === "object" ? property.description : undefined,
    schema: property,
  }));
}

const responseHeaders = (headers: Readonly<Record<string, string>>): object =>
  Object.fromEntries(
    Object.entries(headers).map(([name, description]) => [name, { description, schema: { type: "string" } }]),
  );

function problems(kinds: readonly FailureKind[], catalog: SchemaCatalog): object {
  const types = [...new Set(kinds)].map((kind) => PROBLEMS[kind]);
  return Object.fromEntries(
    types.map(({ status }) => [
      status,
      {
        description: types
          .filter((type) => type.status === status)
          .map(({ code }) => `\`${code}\``)
          .join(", "),
        content: { "application/problem+json": { schema: catalog.convert(problemSchema) } },
      },
    ]),
  );
}
