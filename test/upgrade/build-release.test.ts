import { expect, it } from "vitest";
import { buildRelease } from "../../servers/build-release.js";

it("a release that the clone lacks is refused with the remedy", async () => {
  await expect(buildRelease("1".repeat(40))).rejects.toThrow(/Cannot find commit 1+ .*git fetch --unshallow/);
});
