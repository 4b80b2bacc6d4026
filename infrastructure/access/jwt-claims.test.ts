import { expect, it } from "vitest";
import { isMeantFor, scopesIn } from "./jwt-claims.js";

it.each([
  ["Entra, for a service", { aud: "ours", roles: ["read", "accountd.money"] }, ["read", "money"]],
  ["Entra, for a user who has roles", { aud: "ours", scp: "read", roles: ["admin"] }, ["read"]],
  ["Cognito, by its client", { client_id: "ours", scope: "accountd/read other/money" }, ["read"]],
  ["Cognito, by its resource server", { client_id: "any", scope: "ours/money admin" }, ["money"]],
  ["a list of audiences", { aud: ["other", "ours"], scope: "write" }, ["write"]],
])("reads a token of %s", (_, claims, scopes) => {
  expect([isMeantFor("ours", claims), scopesIn(claims, "ours")]).toEqual([true, scopes]);
});

it.each([
  { scope: "accountd/read" },
  { client_id: "other", scope: "accountd/read read" },
  { aud: "other", client_id: "ours", scope: "ours/read" },
  { aud: [], client_id: "ours" },
])("refuses a token that is not meant for us: %o", (claims) => {
  expect(isMeantFor("ours", claims)).toBe(false);
});
