import { z } from "zod";

export type JsonSchema = z.core.JSONSchema.JSONSchema;

const DEFS = "#/$defs/";

/** Turns zod schemas into JSON Schema, and collects those with an `id` as a document's components. */
export class SchemaCatalog {
  readonly components: Record<string, JsonSchema> = {};

  convert(schema: z.ZodType): JsonSchema {
    // Wrapped, so that a root with an id becomes a reference like any other. The input side is also
    // right for answers: it leaves them open to new fields.
    const { properties, $defs } = z.toJSONSchema(z.object({ root: schema }), { io: "input" });
    for (const [name, definition] of Object.entries($defs ?? {})) {
      delete definition.id;
      this.components[name] = pointAtComponents(definition);
    }
    return typeof properties?.root === "object" ? pointAtComponents(properties.root) : {};
  }
}

function pointAtComponents<T>(node: T): T {
  if (typeof node !== "object" || node === null) return node;
  if ("$ref" in node && typeof node.$ref === "string")
    node.$ref = node.$ref.replace(DEFS, "#/components/schemas/");
  Object.values(node).forEach(pointAtComponents);
  return node;
}
