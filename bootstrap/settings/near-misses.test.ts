import { expect, it } from "vitest";
import { nearMisses } from "./near-misses.js";

it.each([
  ["MONGODB_URL", "MONGO_URL"],
  ["DATABSE_URL", "DATABASE_URL"],
  ["PAYMENT_VERIFER_URL", "PAYMENT_VERIFIER_URL"],
  ["kafka_brokers", "KAFKA_BROKERS"],
])("takes %s for %s, unless that is set too", (slip, meant) => {
  expect(nearMisses([slip])).toEqual([expect.stringMatching(`^${slip} .* ${meant}\\?$`)]);
  expect(nearMisses([slip, meant])).toEqual([]);
});

it("leaves alone what a shell or Kubernetes sets", () => {
  const names = ["HOME", "PATH", "HOSTNAME", "KAFKA_PORT", "MONGO_PORT", "DATABASE_PORT", "XDG_DATA_DIRS"];

  expect(nearMisses(names)).toEqual([]);
});
