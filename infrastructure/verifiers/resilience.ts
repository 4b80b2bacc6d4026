import {
  BrokenCircuitError,
  bulkhead,
  BulkheadRejectedError,
  circuitBreaker,
  CircuitState,
  ConsecutiveBreaker,
  ExponentialBackoff,
  handleType,
  retry,
} from "cockatiel";
import type { Logger } from "../../application/runtime/logger.js";
import { left } from "../../domain/either.js";
import type { Reply } from "./endpoint.js";

const RETRIES = 2;
const BACKOFF_MS = { initialDelay: 100, maxDelay: 500 };
const FAILURES_TO_OPEN = 5;
const OPEN_FOR_MS = 2_000;
/** Room for ten full batches. */
const MOST_WAITING = 10_000;

/** cockatiel counts what is thrown. */
class Outage extends Error {}

export type Guard = (ask: () => Promise<Reply>) => Promise<Reply>;

/** One verifier's queue, circuit breaker and retries, from the outside in. */
export function guard(verifier: string, concurrency: number, logger: Logger): Guard {
  const outages = handleType(Outage);
  // Outermost: waiting for a turn uses up no timeout, and an open circuit empties the queue at once.
  const turns = bulkhead(concurrency, MOST_WAITING);
  // Outside the retries, or one hiccup under a batch would count as many failures in a row.
  const circuit = circuitBreaker(outages, {
    halfOpenAfter: OPEN_FOR_MS,
    breaker: new ConsecutiveBreaker(FAILURES_TO_OPEN),
  });
  const retries = retry(outages, { maxAttempts: RETRIES, backoff: new ExponentialBackoff(BACKOFF_MS) });

  let lastCause = "";
  circuit.onBreak(() => logger.warn({ verifier, cause: lastCause }, "a verifier's circuit is open"));
  circuit.onReset(() => logger.info({ verifier }, "a verifier answers again"));

  function causeOf(error: unknown): string {
    if (error instanceof Outage) return error.message;
    if (error instanceof BrokenCircuitError) return `the circuit is open after: ${lastCause}`;
    if (error instanceof BulkheadRejectedError) return `${MOST_WAITING} checks are waiting already`;
    throw error;
  }

  return (ask) => {
    async function askOnce(): Promise<Reply> {
      const reply = await ask();
      // Nonsense may be about this one question, so it must not open the circuit for everybody.
      if (reply.ok || !reply.error.transient) return reply;
      lastCause = reply.error.cause;
      throw new Outage(lastCause);
    }
    // The trial of an open circuit is not retried, since every other check waits for it.
    const check = (): Promise<Reply> =>
      circuit.state === CircuitState.Closed ? retries.execute(askOnce) : askOnce();

    return turns
      .execute(() => circuit.execute(check))
      .catch((error: unknown) => left({ cause: causeOf(error), transient: true }));
  };
}
