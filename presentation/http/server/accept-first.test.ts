import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { acceptFirst } from "./accept-first.js";

const CALLERS = 50;

beforeEach(() => void vi.useFakeTimers({ toFake: ["performance"] }));
afterEach(() => void vi.useRealTimers());

/** How many of a burst of connections had been accepted when the first request was handled. */
async function acceptedBeforeFirstRequest(msPerConnection: number) {
  const server = createServer();
  let accepted = 0;
  server.on("connection", () => {
    accepted++;
    vi.advanceTimersByTime(msPerConnection);
  });
  acceptFirst(server, (_, response) => response.end(String(accepted)));
  await once(server.listen(0, "127.0.0.1"), "listening");

  const answers = Array.from({ length: CALLERS }, async () => {
    const socket = connect(server.address().port, "127.0.0.1");
    socket.write("GET / HTTP/1.0\r\n\r\n");
    return Number((await socket.toArray()).join("").split("\r\n\r\n")[1]);
  });
  return Math.min(...(await Promise.all(answers).finally(() => server.close())));
}

it("takes in a burst of connections before it works on their requests", async () => {
  expect(await acceptedBeforeFirstRequest(0)).toBe(CALLERS);
});

it("does not let a flood of connections hold requests for long", async () => {
  expect(await acceptedBeforeFirstRequest(10)).toBeLessThan(CALLERS / 2);
});
