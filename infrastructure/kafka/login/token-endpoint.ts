import type { ClientRequest } from "node:http";
import { z } from "zod";
import { parseJson } from "../../../application/runtime/parse-json.js";
import { describeError } from "../../../application/runtime/unavailable.js";
import { answerTo, isTransientStatus, readAtMost } from "../../http/exchange.js";
import type { HttpClient } from "../../http/http-client.js";
import { LoginRefused } from "../connection/errors.js";
import type { OauthLogin } from "../settings.js";

const TIMEOUT_MS = 5_000;
const LARGEST_ANSWER_BYTES = 64 * 1024;
/** For an endpoint that does not say. */
const ASSUMED_LIFETIME_SECONDS = 60;

const Granted = z.object({
  // Any other character could end the token's field in the SASL message.
  access_token: z.string().regex(/^[!-~]+$/),
  expires_in: z.coerce.number().positive().catch(ASSUMED_LIFETIME_SECONDS),
});
/** Only the code is repeated, since a description may quote the request. */
const Denied = z.object({ error: z.string().regex(/^[a-z_]{1,40}$/) });

export interface Token {
  readonly value: string;
  readonly lifetimeMs: number;
}

/** The client credentials grant of RFC 6749, section 4.4. */
export async function requestToken(login: OauthLogin, http: HttpClient): Promise<Token> {
  const { tokenUrl, clientId, clientSecret, scope, audience } = login;
  const credentials = [clientId, clientSecret].map(encodeURIComponent).join(":");
  const headers = {
    Authorization: `Basic ${Buffer.from(credentials).toString("base64")}`,
    "Content-Type": "application/x-www-form-urlencoded",
    Accept: "application/json",
    "User-Agent": "accountd",
  };
  const form = { grant_type: "client_credentials", ...(scope && { scope }), ...(audience && { audience }) };
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const request = http.request(new URL(tokenUrl), { method: "POST", headers, signal });
  const { status, body } = await post(request, String(new URLSearchParams(form))).catch((error: unknown) => {
    const why = signal.aborted ? `no answer within ${TIMEOUT_MS} ms` : describeError(error);
    throw new Error(`KAFKA_OAUTH_TOKEN_URL gave no token: ${why}`);
  });

  const answer = parseJson(body);
  const granted = Granted.safeParse(answer).data;
  if (status === 200 && granted)
    return { value: granted.access_token, lifetimeMs: granted.expires_in * 1_000 };
  const code = Denied.safeParse(answer).data?.error;
  const message = `KAFKA_OAUTH_TOKEN_URL gave no token: it answered with status ${status}${code ? ` (${code})` : ""}`;
  throw isTransientStatus(status) ? new Error(message) : new LoginRefused(message);
}

async function post(request: ClientRequest, form: string): Promise<{ status: number; body: string }> {
  const response = await answerTo(request, form);
  const body = await readAtMost(LARGEST_ANSWER_BYTES, response);
  if (body === undefined) throw new Error(`it answered with more than ${LARGEST_ANSWER_BYTES} bytes`);
  return { status: response.statusCode ?? 0, body };
}
