import fc from "fast-check";
import { expect, it } from "vitest";
import { VersionCoverage } from "./version-coverage.js";

const IDS = [..."abcdef"];
const sightings = fc.array(fc.tuple(fc.constantFrom(...IDS), fc.integer({ min: 1, max: 12 })), {
  maxLength: 60,
});

it("covers each account in exactly one pass, with exactly the versions seen, however little room it has", () => {
  const property = fc.property(sightings, fc.integer({ min: 1, max: 30 }), (seen, mostRuns) => {
    const found: string[] = [];
    let afterId: string | undefined;
    do {
      const coverage = new VersionCoverage(afterId, mostRuns);
      for (const [id, version] of seen) coverage.add(id, version);
      for (const id of IDS.filter((each) => coverage.covers(each)))
        for (let version = 0; version < 14; version++)
          if (coverage.has(id, version)) found.push(id + version);
      afterId = coverage.lastId;
    } while (afterId !== undefined);

    expect(found.sort()).toEqual([...new Set(seen.map(([id, version]) => id + version))].sort());
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
