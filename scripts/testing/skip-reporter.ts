import type { Reporter, TestModule, Vitest } from "vitest/node";

export const skipsAreFailures = ["true", "1"].includes(process.env.CI ?? "");

/** Names what did not run, so that a green run cannot pass for a complete one. In CI it fails the run. */
export class SkipReporter implements Reporter {
  #namePattern: RegExp | undefined;

  onInit(vitest: Vitest): void {
    this.#namePattern = vitest.config.testNamePattern;
  }

  onTestRunEnd(modules: readonly TestModule[]): void {
    const skipped = new Set(modules.flatMap((module) => this.#skippedIn(module)));
    if (skipped.size === 0) return;

    const verdict = skipsAreFailures
      ? "With CI=true that is a failure."
      : "This run says nothing about them.";
    const rule = "!".repeat(100);
    console.error([rule, `SKIPPED: the following did not run. ${verdict}`, ...skipped, rule].join("\n"));
    if (skipsAreFailures) process.exitCode = 1;
  }

  #skippedIn(module: TestModule): string[] {
    const suites = [...module.children.allSuites()].filter((suite) => suite.state() === "skipped");
    const tests = [...module.children.allTests("skipped")];
    return (
      [...suites, ...tests]
        // A skipped suite stands for its tests, and those under a failed hook are already a failure.
        .filter(({ parent }) => parent.type === "module" || parent.state() !== "skipped")
        .filter((entry) => module.state() !== "failed" || entry.options.mode !== "run")
        // Vitest also marks as skipped whatever `-t` left out.
        .filter(({ fullName }) => this.#namePattern?.test(fullName.replaceAll(" > ", " ")) ?? true)
        .map(({ fullName }) => `  ${module.relativeModuleId} > ${fullName}`)
    );
  }
}
