import { once } from "node:events";
import type { ClientRequest, IncomingMessage } from "node:http";

/** Sends the request, and gives its answer once the headers have come. */
export function answerTo(request: ClientRequest, body?: string): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    request.on("response", resolve).on("error", reject);
    // A server that switches protocols causes neither of those.
    once(request, "close").then(() => reject(new Error("closed the connection")), reject);
    request.end(body);
  });
}

/** Whether the same request may succeed later. A 407 comes from a proxy, so the server itself has refused nothing. */
export const isTransientStatus = (status: number): boolean =>
  status >= 500 || [407, 408, 429].includes(status);

/** Undefined if the body is longer. */
export async function readAtMost(
  limitBytes: number,
  body: AsyncIterable<Buffer>,
): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of body) {
    bytes += chunk.length;
    // Leaving the loop closes the connection.
    if (bytes > limitBytes) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
