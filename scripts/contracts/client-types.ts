import openapiTS, { astToString } from "openapi-typescript";
import { z } from "zod";

const HEADER = "// Made from the OpenAPI document by `npm run contracts`. Do not edit it.\n\n";

/**
 * The client's types. The document leaves `code` open, since a later release may add one, but its examples name each
 * response's codes. Here they become a union, and only JSON is kept.
 */
export async function clientTypes(openApi: string): Promise<string> {
  const document: unknown = JSON.parse(openApi, (key, value: unknown) => {
    if (key === "text/csv") return undefined;
    if (key !== "application/problem+json") return value;
    const { schema, examples } = z
      .object({ schema: z.unknown(), examples: z.record(z.string(), z.unknown()) })
      .parse(value);
    return {
      schema: {
        allOf: [
          schema,
          { type: "object", required: ["code"], properties: { code: { enum: Object.keys(examples) } } },
        ],
      },
    };
  });
  return HEADER + astToString(await openapiTS(JSON.stringify(document), { defaultNonNullable: false }));
}
