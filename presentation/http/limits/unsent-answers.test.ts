import { once } from "node:events";
import { createServer, get } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, it, onTestFinished, vi } from "vitest";
import { UnsentAnswers } from "./unsent-answers.js";

it("is full while a large answer waits, and makes room by cutting off a caller that has stopped reading", async () => {
  const unsent = new UnsentAnswers();
  const server = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  get({ host: "127.0.0.1", port }, (answer) => answer.on("error", () => undefined)).on(
    "error",
    () => undefined,
  );
  const [, response] = await once(server, "request");

  const written = unsent.write(response, "x".repeat(40 * 1024 * 1024));

  expect(unsent.makeRoom()).toBe(false);
  await vi.waitFor(() => expect(unsent.makeRoom()).toBe(true), 20_000);
  expect(await written).toBe(false);
});
