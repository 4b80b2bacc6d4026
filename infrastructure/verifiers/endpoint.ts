import type { IncomingMessage } from "node:http";
import { describeError } from "../../application/runtime/unavailable.js";
import { left, right, type Either } from "../../domain/either.js";
import { answerTo, isTransientStatus, readAtMost } from "../http/exchange.js";
import { HttpClient } from "../http/http-client.js";
import { basicCredentials, type Proxies } from "../http/proxies.js";
import { parseApproval, type Approval } from "./approval.js";

const LARGEST_ANSWER_BYTES = 16 * 1024;

export interface Question {
  readonly body: string;
  readonly idempotencyKey: string;
  readonly traceparent: string | null;
}

export interface NoVerdict {
  /** Never quotes the URL or the answer, which may hold a secret or an email. */
  readonly cause: string;
  /** The verifier is down or busy, rather than answering nonsense that it would only repeat. */
  readonly transient: boolean;
}

export type Reply = Either<NoVerdict, Approval>;

/** Asks once. Not by `fetch`, which refuses URLs with credentials and a list of ports. */
export function verifierEndpoint(
  address: string,
  timeoutMs: number,
  proxies: Proxies,
): (question: Question) => Promise<Reply> {
  const url = new URL(address);
  const credentials = basicCredentials(url);
  // So that no error about the URL can show them.
  url.username = url.password = "";
  const client = new HttpClient(proxies);

  return async ({ body, idempotencyKey, traceparent }) => {
    const headers = {
      ...(credentials && { Authorization: credentials }),
      "Content-Type": "application/json",
      Accept: "application/json",
      "User-Agent": "accountd",
      "Idempotency-Key": idempotencyKey,
      ...(traceparent !== null && { traceparent }),
    };
    // One deadline from connecting to the last byte, so that a trickle cannot outlast it.
    const signal = AbortSignal.timeout(timeoutMs);
    try {
      return await readReply(await answerTo(client.request(url, { method: "POST", headers, signal }), body));
    } catch (error) {
      const cause = signal.aborted ? `no answer within ${timeoutMs} ms` : describeError(error);
      return left({ cause, transient: true });
    }
  };
}

async function readReply(response: IncomingMessage): Promise<Reply> {
  const status = response.statusCode ?? 0;
  if (status !== 200) {
    response.destroy();
    return left({ cause: `answered with status ${status}`, transient: isTransientStatus(status) });
  }
  const body = await readAtMost(LARGEST_ANSWER_BYTES, response);
  if (body === undefined) {
    return left({ cause: `answered with more than ${LARGEST_ANSWER_BYTES} bytes`, transient: false });
  }
  const approval = parseApproval(body);
  return approval ? right(approval) : left({ cause: "answered without a verdict", transient: false });
}
