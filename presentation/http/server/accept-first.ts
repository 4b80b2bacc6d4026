import type { RequestListener, Server } from "node:http";

/** Under a flood of connections, requests still get their turn this often. */
const LONGEST_HOLD_MS = 100;

/**
 * Node accepts one connection in each turn of its event loop. A busy process has long turns, so the last of a
 * hundred new connections would wait for seconds. Requests are therefore held until a turn has accepted none.
 */
export function acceptFirst(server: Server, handle: RequestListener): void {
  let held: Parameters<RequestListener>[] | undefined;
  let hasAccepted = false;

  function endTurn(untilMs: number): void {
    if (hasAccepted && performance.now() < untilMs) {
      hasAccepted = false;
      setImmediate(endTurn, untilMs);
      return;
    }
    const requests = held ?? [];
    held = undefined;
    for (const [request, response] of requests) handle(request, response);
  }

  server.on("connection", () => {
    hasAccepted = true;
    if (held !== undefined) return;
    held = [];
    setImmediate(endTurn, performance.now() + LONGEST_HOLD_MS);
  });
  server.on("request", (request, response) => {
    if (held === undefined) handle(request, response);
    else held.push([request, response]);
  });
}
