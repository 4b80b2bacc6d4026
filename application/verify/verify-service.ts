import { bind, eitherAsync, left, map } from "../../domain/either.js";
import { conditionOfReadModel } from "../read-model/condition.js";
import type { Generations } from "../read-model/generations.js";
import { generationIncomplete } from "../read-model/read-store.js";
import type { Attempt } from "../runtime/unavailable.js";
import { interrupted, type Interrupted } from "../runtime/worker.js";
import { Comparison, type ComparisonError, type ComparisonSources } from "./comparison.js";
import { Tally, type Finding, type VerificationReport } from "./findings.js";

const PAGE_SIZE = 1_000;
const SUSPECTS_AT_ONCE = 5_000;

/** Holds the write model against itself. */
export interface JournalAudit {
  /** Those of the accounts whose figures are not what their journal and holds add up to, or whose time is in the future. */
  discrepancies(ids: readonly string[]): Attempt<Finding[]>;
}

export interface VerifySources extends ComparisonSources {
  readonly generations: Generations;
  readonly audit: JournalAudit;
}

type Walked = Attempt<undefined, ComparisonError | Interrupted>;

/** Checks the read model in both directions and the money against the journal, in constant memory. */
export class VerifyService {
  constructor(private readonly sources: VerifySources) {}

  /** A repair writes to the read model only. */
  verify(repair: boolean, stopping: AbortSignal): Attempt<VerificationReport, ComparisonError | Interrupted> {
    const { sources } = this;
    const { store, writeModel, generations, audit } = sources;

    async function eachPage(
      read: (afterId: string | null) => Attempt<string[], ComparisonError>,
      visit: (ids: string[]) => Walked,
    ): Walked {
      return eitherAsync(async function* () {
        for (let afterId: string | null | undefined = null; afterId !== undefined;) {
          if (stopping.aborted) yield interrupted;
          const ids: string[] = yield* bind(await read(afterId));
          yield* bind(await visit(ids));
          afterId = ids[PAGE_SIZE - 1];
        }
        return undefined;
      });
    }

    return eitherAsync(async function* () {
      const { generation } = yield* bind(await conditionOfReadModel(generations, store));
      if (generation === null) return yield* bind(left(generationIncomplete));
      const tally = new Tally(generation);
      const comparison = new Comparison(sources, tally, repair);

      const accountIds = async (afterId: string | null): Attempt<string[]> =>
        map(await writeModel.scanVersions(afterId, PAGE_SIZE), (page) => page.map(({ id }) => id));
      const checkAccounts = (ids: string[]): Walked =>
        eitherAsync(async function* () {
          tally.checked += ids.length;
          for (const found of yield* bind(await audit.discrepancies(ids))) tally.add(found);
          yield* bind(await comparison.compare(ids));
          return comparison.behind.length < SUSPECTS_AT_ONCE
            ? undefined
            : yield* bind(await comparison.judgeThoseBehind());
        });

      yield* bind(await eachPage(accountIds, checkAccounts));
      yield* bind(await comparison.judgeThoseBehind());
      yield* bind(
        await eachPage(
          (afterId) => store.scanIds(generation, afterId, PAGE_SIZE),
          (ids) => comparison.findOrphans(ids),
        ),
      );
      return tally;
    });
  }
}
