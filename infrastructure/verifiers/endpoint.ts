import { once } from "node:events";
import http, { type IncomingMessage, type OutgoingHttpHeaders } from "node:http";
import https from "node:https";
import { describeError } from "../../application/runtime/unavailable.js";
import { left, right, type Either } from "../../domain/either.js";
import { parseApproval, type Approval } from "./approval.js";

const LARGEST_ANSWER_BYTES = 16 * 1024;
/** Below the 5 s after which many servers close an idle connection. */
const IDLE_CONNECTION_MS = 4_000;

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
export function verifierEndpoint(address: string, timeoutMs: number): (question: Question) => Promise<Reply> {
  const url = new URL(address);
  const credentials = takeCredentials(url);
  const transport = url.protocol === "https:" ? https : http;
  const agent = new transport.Agent({ keepAlive: true, timeout: IDLE_CONNECTION_MS });

  return async ({ body, idempotencyKey, traceparent }) => {
    const headers = {
      ...credentials,
      "Content-Type": "application/json",
      Accept: "application/json",
      "User-Agent": "accountd",
      "Idempotency-Key": idempotencyKey,
      ...(traceparent !== null && { traceparent }),
    };
    // One deadline from connecting to the last byte, so that a trickle cannot outlast it.
    const signal = AbortSignal.timeout(timeoutMs);
    const request = transport.request(url, { method: "POST", agent, headers, signal });
    try {
      const answered = new Promise<IncomingMessage>((resolve, reject) => {
        request.on("response", resolve).on("error", reject);
        // A server that switches protocols causes neither of those.
        once(request, "close").then(() => reject(new Error("closed the connection")), reject);
      });
      request.end(body);
      return await readReply(await answered);
    } catch (error) {
      const cause = signal.aborted ? `no answer within ${timeoutMs} ms` : describeError(error);
      return left({ cause, transient: true });
    }
  };
}

/** Removes them from `url`, so that no error about it can show them. */
function takeCredentials(url: URL): OutgoingHttpHeaders {
  if (url.username === "" && url.password === "") return {};
  const pair = decodeURIComponent(`${url.username}:${url.password}`);
  url.username = url.password = "";
  return { Authorization: `Basic ${Buffer.from(pair).toString("base64")}` };
}

async function readReply(response: IncomingMessage): Promise<Reply> {
  const status = response.statusCode ?? 0;
  if (status !== 200) {
    response.destroy();
    const transient = status >= 500 || status === 408 || status === 429;
    return left({ cause: `answered with status ${status}`, transient });
  }
  const body = await readBounded(response);
  if (body === undefined) {
    return left({ cause: `answered with more than ${LARGEST_ANSWER_BYTES} bytes`, transient: false });
  }
  const approval = parseApproval(body);
  return approval ? right(approval) : left({ cause: "answered without a verdict", transient: false });
}

async function readBounded(response: AsyncIterable<Buffer>): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of response) {
    bytes += chunk.length;
    // Leaving the loop closes the connection.
    if (bytes > LARGEST_ANSWER_BYTES) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
