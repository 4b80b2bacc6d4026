export interface Left<E> {
  readonly ok: false;
  readonly error: E;
}

export interface Right<A> {
  readonly ok: true;
  readonly value: A;
}

/** The outcome of something that is expected to fail sometimes. Bugs throw instead. */
export type Either<E, A> = Left<E> | Right<A>;

export const left = <E>(error: E): Left<E> => ({ ok: false, error });
export const right = <A>(value: A): Right<A> => ({ ok: true, value });

/** The success of a step that has no result. */
export const done: Right<undefined> = right(undefined);

export const map = <E, A, B>(from: Either<E, A>, f: (value: A) => B): Either<E, B> =>
  from.ok ? right(f(from.value)) : from;

export const mapError = <E, F, A>(from: Either<E, A>, f: (error: E) => F): Either<F, A> =>
  from.ok ? from : left(f(from.error));

export const flatMap = <E, F, A, B>(from: Either<E, A>, f: (value: A) => Either<F, B>): Either<E | F, B> =>
  from.ok ? f(from.value) : from;

/** The value, or the error if there is none. */
export const found = <const E, A>(value: A | undefined, otherwise: E): Either<E, A> =>
  value === undefined ? left(otherwise) : right(value);

/** The first check that failed, if any did. */
export function provided<E>(...checks: Either<E, undefined>[]): Either<E, undefined> {
  return checks.find((check) => !check.ok) ?? done;
}

/** Every value, or every error: for checks that do not depend on each other. */
export function accumulate<E, A>(results: Iterable<Either<E, A>>): Either<E[], A[]> {
  const errors: E[] = [];
  const values: A[] = [];
  for (const result of results) {
    if (result.ok) values.push(result.value);
    else errors.push(result.error);
  }
  return errors.length > 0 ? left(errors) : right(values);
}

/** The steps of a block that may end with an error `E`, and otherwise gives an `A`. */
export type Steps<E, A> = Generator<E, A, undefined>;

/** Inside `either` or `eitherAsync`, `yield* bind(x)` gives x's value or ends the block with its error. */
export function* bind<E = never, A = never>(from: Either<E, A>): Steps<E, A> {
  if (from.ok) return from.value;
  yield from.error;
  throw new Error("A block was resumed after its error");
}

/**
 * On a busy path, declare the block once and pass its arguments here. V8 makes a hidden class for each new generator
 * function, and that keeps all that an inline block can see in memory until a full collection.
 */
export function either<E, A, Args extends unknown[]>(
  block: (...args: Args) => Steps<E, A>,
  ...args: Args
): Either<E, A> {
  const steps = block(...args);
  const first = steps.next();
  if (first.done === true) return right(first.value);
  // Closing the generator runs its `finally` blocks.
  const closing: Steps<E, unknown> = steps;
  while (closing.return(undefined).done !== true);
  return left(first.value);
}

export async function eitherAsync<E, A>(block: () => AsyncGenerator<E, A, undefined>): Promise<Either<E, A>> {
  const steps = block();
  const first = await steps.next();
  if (first.done === true) return right(first.value);
  const closing: AsyncGenerator<E, unknown, undefined> = steps;
  while ((await closing.return(undefined)).done !== true);
  return left(first.value);
}
