import { z } from "zod";
import { left, right, type Either } from "../../../domain/either.js";
import type { FieldError } from "../../../domain/invalid-request.js";
import { repeatedIn } from "./strict-json.js";

// An answer must not grow with the nonsense that it is about.
export const MAX_FIELD_ERRORS = 500;
const MAX_FIELD_NAME_LENGTH = 200;

/** Messages that read on from the field's name. */
const wording: z.core.$ZodErrorMap = (issue) => {
  switch (issue.code) {
    case "invalid_type":
      if (issue.input === undefined) return "is required";
      return `must be ${/^[aeiou]/.test(issue.expected) ? "an" : "a"} ${issue.expected}`;
    case "invalid_value":
      return issue.input === undefined ? "is required" : `must be one of ${issue.values.join(", ")}`;
    // This one is only the remark that follows "is not a known field".
    case "unrecognized_keys": {
      const known = issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape) : [];
      return known.length === 0 ? "there are none" : `known: ${known.join(", ")}`;
    }
    default:
      return undefined;
  }
};

const compiledSchemas = new WeakMap<z.ZodType, z.ZodType>();

/** The same schema, several times quicker on valid input. It is made at first use, so unused routes cost nothing. */
function compiled<T>(schema: z.ZodType<T>): z.ZodType<T>;
function compiled(schema: z.ZodType): z.ZodType {
  let quick = compiledSchemas.get(schema);
  if (quick === undefined) compiledSchemas.set(schema, (quick = z.compile(schema)));
  return quick;
}

/** `whole` is the name of the value itself, for errors that are about no one field of it. */
export function validate<T>(schema: z.ZodType<T>, value: unknown, whole: string): Either<FieldError[], T> {
  // Without the wording at first, which would slow down every request that has no use for it.
  const quickly = compiled(schema).safeParse(value);
  const parsed = quickly.success ? quickly : schema.safeParse(value, { error: wording });
  if (parsed.success) return right(parsed.data);

  const nameOf = (path: readonly PropertyKey[]): string =>
    path.join(".").slice(0, MAX_FIELD_NAME_LENGTH).toWellFormed() || whole;
  const unknown = `is not a known ${whole === "query" ? "parameter" : "field"}`;
  const repeated = repeatedIn(value).slice(0, MAX_FIELD_ERRORS);
  const errors = parsed.error.issues
    .slice(0, MAX_FIELD_ERRORS)
    // Whatever a schema has to say about the stand-in for a repeated key would mislead.
    .filter(
      ({ code, path }) =>
        code === "unrecognized_keys" ||
        !repeated.some((at) => path.every((key, depth) => String(key) === at[depth])),
    )
    .flatMap((issue) =>
      issue.code === "unrecognized_keys"
        ? issue.keys.slice(0, MAX_FIELD_ERRORS).map((key, index) => ({
            field: nameOf([...issue.path, key]),
            message: index === 0 ? `${unknown} (${issue.message})` : unknown,
          }))
        : [{ field: nameOf(issue.path), message: issue.message }],
    );
  return left(
    [
      ...repeated.map((path) => ({ field: nameOf(path), message: "is given more than once" })),
      ...errors,
    ].slice(0, MAX_FIELD_ERRORS),
  );
}
