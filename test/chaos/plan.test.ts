import { expect, it } from "vitest";
import { planFaults } from "../../scripts/chaos/faults/plan.js";

const plans = Array.from({ length: 20 }, (_, index) => planFaults(index + 1, 25).faults);

it("a seed always gives the same plan, and another seed another", () => {
  expect(planFaults(1, 25).faults).toEqual(plans[0]);
  expect(plans[1]).not.toEqual(plans[0]);
});

it("every plan has every kind of fault, a long one, an overlap, and at most one kill of Kafka", () => {
  for (const faults of plans) {
    const kafkaKills = faults.filter(({ kind, target }) => kind === "kill-server" && target === "kafka");

    expect(faults).toHaveLength(25);
    expect(new Set(faults.map(({ kind }) => kind)).size).toBe(12);
    expect(faults.some(({ forMs }) => forMs > 5_000)).toBe(true);
    expect(faults.some(({ atMs, forMs }, index) => faults[index + 1]?.atMs < atMs + forMs)).toBe(true);
    expect(kafkaKills.length).toBeLessThanOrEqual(1);
  }
});
