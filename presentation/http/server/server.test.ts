import express from "express";
import { expect, it, onTestFinished, vi } from "vitest";
import { listen } from "./server.js";

it("makes requests and responses with the prototypes that Express then sets, so that it changes none", async () => {
  const app = express().get("/", (request, response) => response.json(request.query));
  const server = await listen(app, "127.0.0.1", 0);
  onTestFinished(() => server.drain());
  const original = Object.setPrototypeOf;
  const changed: boolean[] = [];
  const spy = vi.spyOn(Object, "setPrototypeOf").mockImplementation((target, prototype) => {
    if (prototype === app.request || prototype === app.response)
      changed.push(Object.getPrototypeOf(target) !== prototype);
    return original(target, prototype);
  });
  onTestFinished(() => spy.mockRestore());

  expect(await (await fetch(`${server.url}/?a=b`)).json()).toEqual({ a: "b" });
  expect(changed).toEqual([false, false]);
});
