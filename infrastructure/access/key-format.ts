import { hash, randomBytes } from "node:crypto";

/** Lets a secret scanner, and us, tell a key from other text. */
const PREFIX = "accountd_";

export const newKey = (): string => PREFIX + randomBytes(32).toString("hex");

export const looksLikeKey = (token: string): boolean => token.startsWith(PREFIX);

export const digestOf = (key: string): string => hash("sha256", key, "hex");
