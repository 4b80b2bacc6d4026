import { z } from "zod";

const ENTITY_TAG = /^(?:W\/)?(?:"([^"]*)"|(\d+))$/;

export const etagOf = (version: number): string => `"${version}"`;

/** The versions that an If-Match or If-None-Match names. `*` names any, and gives undefined. */
export const versionList = z.string().transform((header, context) => {
  if (header.trim() === "*") return undefined;
  const tags = header.split(",").map((tag) => ENTITY_TAG.exec(tag.trim()));
  if (tags.includes(null)) context.addIssue({ code: "custom", message: 'must be an ETag, like "3"' });
  return tags.map((tag) => Number(tag?.[1] ?? tag?.[2]));
});
