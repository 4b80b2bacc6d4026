import type { Change } from "../../domain/account/account.js";
import { bind, done, either, left, map, right, type Either, type Steps } from "../../domain/either.js";
import type { InvalidRequest } from "../../domain/invalid-request.js";
import type { Currencies } from "../currencies/currencies.js";
import type { Attempt, Unavailable } from "../runtime/unavailable.js";
import type {
  AccountRepository,
  Load,
  ReadSet,
  Origin,
  Records,
  Writes,
} from "./repository/account-repository.js";
import type { AnswerKind, Answers, RequestKeys } from "./answers.js";
import type { Command, Decision, LookUp } from "./command.js";
import type { IdempotencyConflict, VersionMismatch } from "./errors.js";
import type { Sequence } from "./sequence.js";
import type { Verifiers } from "./verifiers.js";

export interface CommandOptions {
  readonly origin: Origin;
  readonly requestKeys?: RequestKeys | undefined;
  /** The command's account must be at one of these versions. */
  readonly expectedVersions?: readonly number[] | undefined;
  readonly sequence?: Sequence | undefined;
}

export interface Outcome<A> {
  readonly answer: A;
  readonly replayed: boolean;
}

/** What can go wrong with any command, beyond its own rules. */
export type CommandError = InvalidRequest | IdempotencyConflict | VersionMismatch | Unavailable;

interface Checked<E, K extends AnswerKind> {
  readonly command: Command<E, K>;
  /** The verifiers', which a replay passes over. */
  readonly verdict: Either<E | Unavailable, undefined>;
}

interface Settled<A> {
  readonly result: Outcome<A>;
  readonly writes: Writes;
}

/** Runs commands, adding what they all share: verification, replay and preconditions. */
export class CommandService {
  constructor(
    private readonly repository: AccountRepository,
    private readonly verifiers: Verifiers,
    private readonly currencies: Pick<Currencies, "requireDefined">,
  ) {}

  /** To be awaited before starting many commands at once, or a heavy one. */
  roomFor(load: Load): Attempt<undefined> {
    return this.repository.roomFor(load);
  }

  async execute<E, K extends AnswerKind>(
    given: Command<E, K> | LookUp<E, K>,
    options: CommandOptions,
  ): Attempt<Outcome<Answers[K]>, E | CommandError> {
    const { origin, requestKeys = [], sequence } = options;
    const checked = await this.#checkInTurn(given, options);
    if (!checked.ok) return checked;

    const { command } = checked.value;
    const { readSet } = command;
    const outcome = this.repository.transact<E | CommandError, Outcome<Answers[K]>>({
      readSet:
        requestKeys.length > 0
          ? { ...readSet, records: { ...readSet.records, idempotencyRecord: requestKeys } }
          : readSet,
      origin,
      sequence,
      catchUp: (records) => dueExpiries(readSet, records),
      // A replay comes first: it is owed its answer whatever the verifier or If-Match says today.
      decide: (records) =>
        replay(command, requestKeys, records) ?? either(decideAnew<E, K>, checked.value, options, records),
    });
    sequence?.track(outcome);
    return outcome;
  }

  #checkInTurn<E, K extends AnswerKind>(
    given: Command<E, K> | LookUp<E, K>,
    { origin, sequence }: CommandOptions,
  ): Attempt<Checked<E, K>, E | InvalidRequest> {
    if (typeof given !== "function") {
      const checking = this.#check(given, origin);
      return sequence ? sequence.inTurn(checking) : checking;
    }
    const lookUp = async (): Attempt<Checked<E, K>, E | InvalidRequest> => {
      const command = await given();
      return command.ok ? this.#check(command.value, origin) : command;
    };
    return sequence ? sequence.lookUp(lookUp) : lookUp();
  }

  /** What needs no lock. */
  async #check<E, K extends AnswerKind>(
    command: Command<E, K>,
    origin: Origin,
  ): Attempt<Checked<E, K>, InvalidRequest> {
    const defined = await this.currencies.requireDefined(command.currencies ?? []);
    return defined.ok
      ? right({ command, verdict: (await command.verify?.(this.verifiers, origin)) ?? done })
      : defined;
  }
}

/** Recorded before any command is decided, which makes expiry exact whenever the sweeper comes by. */
function dueExpiries(readSet: ReadSet, records: Records): Change[] {
  const holding = readSet.accounts.filter((id) => records.account(id)?.snapshot.held !== 0);
  if (holding.length === 0) return [];
  return [...new Set(holding)].flatMap(
    (id) => records.account(id)?.expireHolds(records.dueHolds(id), records.now) ?? [],
  );
}

function replay<E, K extends AnswerKind>(
  command: Command<E, K>,
  requestKeys: RequestKeys,
  records: Records,
): Either<IdempotencyConflict, Settled<Answers[K]>> | undefined {
  for (const sought of requestKeys) {
    const stored = records.find("idempotencyRecord", sought);
    if (stored === undefined) continue;
    const answer = stored.answer[command.answers];
    if (answer === undefined || stored.fingerprint !== sought.fingerprint) {
      return left({ kind: "IdempotencyConflict", of: "Idempotency-Key" });
    }
    return right({ result: { answer, replayed: true }, writes: { changes: [] } });
  }
  const first = command.replay?.(records);
  return first && map(first, (answer) => settled(command, requestKeys, { answer, changes: [] }, true));
}

function* decideAnew<E, K extends AnswerKind>(
  { command, verdict }: Checked<E, K>,
  { expectedVersions, requestKeys = [] }: CommandOptions,
  records: Records,
): Steps<E | CommandError, Settled<Answers[K]>> {
  yield* bind(checkVersion(command.readSet, expectedVersions, records));
  yield* bind(verdict);
  const decision = yield* bind(command.decide(records, records.now));
  return settled(command, requestKeys, decision, false);
}

function checkVersion(
  readSet: ReadSet,
  expected: readonly number[] | undefined,
  records: Records,
): Either<VersionMismatch, undefined> {
  const [id] = readSet.accounts;
  const current = id && records.account(id)?.snapshot.version;
  if (expected === undefined || current === undefined || expected.includes(current)) return done;
  return left({ kind: "VersionMismatch", current });
}

/** Adds the answer to what is written, if the request has a key to find it by. */
function settled<K extends AnswerKind>(
  { answers }: Command<unknown, K>,
  requestKeys: RequestKeys,
  { answer, changes, records }: Decision<Answers[K]>,
  replayed: boolean,
): Settled<Answers[K]> {
  const result = { answer, replayed };
  if (requestKeys.length === 0) return { result, writes: { changes, records } };
  const stored: Partial<Answers> = {};
  stored[answers] = answer;
  const idempotencyRecord = requestKeys
    .filter(({ isStored }) => isStored)
    .map(({ key, fingerprint }) => ({ key, fingerprint, answer: stored }));
  return { result, writes: { changes, records: { ...records, idempotencyRecord } } };
}
