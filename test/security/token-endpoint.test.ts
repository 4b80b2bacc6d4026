import { expect, it } from "vitest";
import { HttpClient } from "../../infrastructure/http/http-client.js";
import { NO_PROXIES } from "../../infrastructure/http/proxies.js";
import { kafkaFailure } from "../../infrastructure/kafka/connection/errors.js";
import { requestToken } from "../../infrastructure/kafka/login/token-endpoint.js";
import { localServer, type Answer } from "../support/outside/local-server.js";

const LOGIN = {
  mechanism: "oauthbearer",
  clientId: "accountd",
  clientSecret: "hunter2",
  extensions: [],
} as const;

async function ask(answer: Answer) {
  const { url, requests } = await localServer(() => answer);
  const login = { ...LOGIN, tokenUrl: url, scope: "a b", audience: undefined };
  return { result: await requestToken(login, new HttpClient(NO_PROXIES)).catch(kafkaFailure), requests };
}

it.each([
  [3600, 3_600_000],
  ["90", 90_000],
  [undefined, 60_000],
])("a token that expires in %j seconds is kept for %i ms", async (seconds, lifetimeMs) => {
  const { result, requests } = await ask({ status: 200, body: { access_token: "t", expires_in: seconds } });

  expect(result).toEqual({ value: "t", lifetimeMs });
  expect(requests).toMatchObject([{ body: "grant_type=client_credentials&scope=a+b" }]);
});

it.each([
  [
    { status: 400, body: { error: "invalid_scope", error_description: "hunter2" } },
    /400 \(invalid_scope\)$/,
    true,
  ],
  [{ status: 307, headers: { Location: "/elsewhere" } }, /status 307$/, true],
  [{ status: 200, body: "<html>hunter2" }, /gave no token.*200$/, true],
  [{ status: 200, body: { access_token: "a\x01b=c" } }, /gave no token.*200$/, true],
  [{ status: 200, body: "x".repeat(65_537) }, /more than 65536 bytes$/, undefined],
  [{ status: 407 }, /status 407$/, undefined],
  [{ status: 503 }, /status 503$/, undefined],
])("an answer without a token is named as a refusal or an outage (%#)", async (answer, cause, isRefusal) => {
  const { result, requests } = await ask(answer);

  expect(result).toEqual({
    kind: "Unavailable",
    dependency: "Kafka",
    cause: expect.stringMatching(cause),
    isRefusal,
  });
  expect(requests).toHaveLength(1);
});
