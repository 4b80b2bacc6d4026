import type { Attempt, Unavailable } from "../../application/runtime/unavailable.js";
import { type Interrupted, interrupted } from "../../application/runtime/worker.js";
import { done, left, map } from "../../domain/either.js";
import type { CsvSource } from "./file/csv-source.js";
import type { Row } from "./file/row.js";
import type { Importer, ImportContext, Entry, Step } from "./importer.js";
import type { RowProblem } from "./problem.js";

/** Rows go to the database about a commit's worth at a time. Fewer do where they are long. */
const ROWS_AT_ONCE = 500;
const BYTES_AT_ONCE = 256 * 1024;

export interface ImportObserver {
  onProgress(phase: "checking" | "importing", rows: number, fraction: number): void;
  onProblem(problem: RowProblem): void;
}

/** All are counts of rows. */
export interface ImportTally {
  rows: number;
  invalid: number;
  imported: number;
  /** An earlier run had imported them. */
  present: number;
  refused: number;
}

/** Reads a file twice: once to check all of its form, and once to run its commands. */
export class ImportRun {
  readonly tally: ImportTally = { rows: 0, invalid: 0, imported: 0, present: 0, refused: 0 };

  constructor(
    private readonly source: CsvSource,
    private readonly importer: Importer,
    private readonly context: ImportContext,
    private readonly observer: ImportObserver,
    private readonly stopping: AbortSignal,
  ) {}

  async check(): Attempt<undefined, Interrupted> {
    for await (const entries of this.#chunks("checking")) {
      const steps = await this.#prepare(entries);
      if (!steps.ok) return steps;
      this.tally.rows += entries.flat().length;
    }
    return done;
  }

  /** Each chunk is read while the one before is committed, and starts only if that one did not meet an outage. */
  async write(): Attempt<undefined, Interrupted> {
    let running: Attempt<undefined> = Promise.resolve(done);
    try {
      for await (const entries of this.#chunks("importing")) {
        const [steps, before] = await Promise.all([this.#prepare(entries), running]);
        if (!before.ok) return before;
        if (!steps.ok) return steps;
        running = this.#run(entries, steps.value);
        running.catch(() => undefined);
      }
      return await running;
    } finally {
      await running;
    }
  }

  async #prepare(entries: readonly Entry[]): Attempt<(Step | undefined)[], Interrupted> {
    if (this.stopping.aborted) return left(interrupted);
    return map(await this.importer.prepare(entries, this.context), (stepFor) => {
      const steps = entries.map(stepFor);
      for (const { problems } of entries.flat()) {
        if (problems.length > 0) this.tally.invalid++;
        for (const problem of problems) this.observer.onProblem(problem);
      }
      return steps;
    });
  }

  async #run(entries: readonly Entry[], steps: readonly (Step | undefined)[]): Attempt<undefined> {
    const results = await Promise.all(steps.map(async (step) => step?.()));
    let outage: Unavailable | undefined;
    for (const [index, result] of results.entries()) {
      const rows = entries[index]?.length ?? 0;
      if (result === undefined) continue;
      if (result.ok) this.tally[result.value] += rows;
      else if ("kind" in result.error) outage = result.error;
      else {
        this.tally.refused += rows;
        this.observer.onProblem(result.error);
      }
    }
    return outage ? left(outage) : done;
  }

  async *#chunks(phase: "checking" | "importing"): AsyncGenerator<Entry[]> {
    let chunk: [Row, ...Row[]][] = [];
    const read = { rows: 0, bytes: 0 };
    let atStart = { ...read };
    try {
      for await (const row of this.source.rows((count) => (read.bytes += count))) {
        const entry = chunk.at(-1);
        read.rows++;
        if (entry && this.importer.continues(entry, row)) {
          entry.push(row);
          continue;
        }
        if (read.rows - atStart.rows > ROWS_AT_ONCE || read.bytes - atStart.bytes > BYTES_AT_ONCE) {
          yield chunk;
          this.observer.onProgress(phase, read.rows - 1, read.bytes / this.source.bytes);
          [chunk, atStart] = [[], { ...read }];
        }
        chunk.push([row]);
      }
    } catch (error) {
      // The rows before an unreadable one still get their faults named.
      if (phase === "checking") yield chunk;
      throw error;
    }
    yield chunk;
  }
}
