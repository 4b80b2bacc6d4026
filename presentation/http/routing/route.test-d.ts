import { expectTypeOf, it } from "vitest";
import type { RouteSpec } from "./route.js";

it("a route without a scope does not compile", () => {
  expectTypeOf<Omit<RouteSpec, "scope">>().not.toExtend<RouteSpec>();
});
