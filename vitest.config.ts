import { defineConfig } from "vitest/config";
import { SkipReporter } from "./scripts/testing/skip-reporter.js";

const LAYERS = "{domain,application,infrastructure,presentation,bootstrap}";

export default defineConfig({
  test: {
    reporters: ["default", new SkipReporter()],
    // The servers need processor time too, and a small machine has two cores.
    maxWorkers: 2,
    projects: [
      {
        test: {
          name: "unit",
          include: [`${LAYERS}/**/*.test.ts`],
          testTimeout: 30_000,
          typecheck: {
            enabled: true,
            include: [`${LAYERS}/**/*.test-d.ts`],
            tsconfig: "scripts/testing/tsconfig.type-tests.json",
          },
        },
      },
      {
        test: {
          name: "servers",
          include: ["test/**/*.test.ts", ...(process.env.TEST_IMAGE ? ["test/deploy/image.check.ts"] : [])],
          globalSetup: "test/support/global-setup.ts",
          // A crashed Kafka alone takes a quarter of a minute to come back on an idle machine.
          testTimeout: 180_000,
          hookTimeout: 180_000,
        },
      },
    ],
  },
});
