import { z } from "zod";

export const encodeCursor = (position: object): string =>
  Buffer.from(JSON.stringify(position)).toString("base64url");

/** A cursor is opaque to callers, and as untrusted as anything else they send. */
export const cursor = <T>(position: z.ZodType<T>): z.ZodOptional<z.ZodType<T>> =>
  z
    .string()
    .describe("The nextCursor of the page before.")
    .transform((encoded, context) => {
      const parsed = position.safeParse(decode(encoded));
      if (parsed.success) return parsed.data;
      context.addIssue({ code: "custom", message: "must be the nextCursor of an earlier page of this list" });
      return z.NEVER;
    })
    .optional();

function decode(encoded: string): unknown {
  try {
    return JSON.parse(Buffer.from(encoded, "base64url").toString());
  } catch {
    return undefined;
  }
}
