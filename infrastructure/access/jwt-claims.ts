import type { JWTPayload } from "jose";
import { SCOPES, type Scope } from "../../application/access/caller.js";

const wordsIn = (...claims: unknown[]): string[] =>
  claims.flat().flatMap((claim) => (typeof claim === "string" ? claim.split(" ") : []));

/** Cognito's access tokens have no `aud`. They name their client, and put the resource server before each scope. */
export function isMeantFor(audience: string, { aud, client_id: client, scope }: JWTPayload): boolean {
  if (aud !== undefined) return [aud].flat().includes(audience);
  return client === audience || SCOPES.some((name) => wordsIn(scope).includes(`${audience}/${name}`));
}

/** `scope` is the standard's claim, and `scp` Entra's and Okta's. Entra gives a service `roles` in their place. */
export function scopesIn(
  { aud, client_id: client, scope, scp, roles }: JWTPayload,
  audience: string,
): Scope[] {
  const granted = (scope ?? scp) === undefined ? wordsIn(roles) : wordsIn(scope, scp);
  // Where only a scope shows that the token is ours, its other scopes are somebody else's.
  const prefixes =
    aud === undefined && client !== audience ? [] : ["", "accountd:", "accountd/", "accountd."];
  return SCOPES.filter((name) =>
    [...prefixes, `${audience}/`].some((prefix) => granted.includes(prefix + name)),
  );
}
