import type { Attempt } from "../runtime/unavailable.js";
import type { Scope } from "./caller.js";

/** What is known about an API key. The key itself is not: only its digest is stored. */
export interface KeyRecord {
  readonly name: string;
  readonly scopes: readonly Scope[];
  /** Milliseconds since 1970. */
  readonly createdAt: number;
  readonly revokedAt: number | null;
}

export interface NameTaken {
  readonly kind: "NameTaken";
}

export interface Keys {
  /** A name is taken until its key is revoked. */
  create(name: string, scopes: readonly Scope[]): Attempt<KeyRecord & { readonly key: string }, NameTaken>;
  list(): Attempt<KeyRecord[]>;
  /** Resolves to whether any key has ever had this name. */
  revoke(name: string): Attempt<boolean>;
}
