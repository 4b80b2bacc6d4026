import { ServerResponse, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { invalidRequest, type Failure } from "../problems/failures.js";
import { toProblem } from "../problems/problems.js";

/** For `createServer`. A caller that trickles its request holds a connection this long at most. */
export const PATIENCE = {
  headersTimeout: 10_000,
  requestTimeout: 30_000,
  connectionsCheckingInterval: 1_000,
};

/** Answers, in the usual form, a request that Node's own parser has given up on. */
export function refuseBrokenRequest(error: NodeJS.ErrnoException, socket: Duplex): void {
  // Node keeps the answer in progress here. If its request has arrived whole, the fault is a later
  // one's, and the caller would take our refusal for the outcome of a command that may yet commit.
  const answer: unknown = Reflect.get(socket, "_httpMessage");
  if (socket.writable && !(isAnswer(answer) && (answer.headersSent || answer.req.complete))) {
    const { status, body } = toProblem(failureOf(error));
    const json = JSON.stringify(body);
    const head = [
      `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ""}`,
      "Content-Type: application/problem+json",
      `Content-Length: ${Buffer.byteLength(json)}`,
      "Connection: close",
    ];
    socket.write(`${head.join("\r\n")}\r\n\r\n${json}`);
  }
  socket.destroy(error);
}

const isAnswer = (value: unknown): value is ServerResponse => value instanceof ServerResponse;

function failureOf({ code, message }: NodeJS.ErrnoException): Failure {
  if (code === "ERR_HTTP_REQUEST_TIMEOUT") return { kind: "RequestTimeout" };
  if (code === "HPE_HEADER_OVERFLOW") return { kind: "HeadersTooLarge" };
  return invalidRequest(
    "request",
    `is not valid HTTP/1.1 (${message}): look for a line break in a header, or a space or an accent in the URL`,
  );
}
