import type { Load } from "../../../application/commands/account-repository.js";
import type { Attempt } from "../../../application/runtime/unavailable.js";
import { done } from "../../../domain/either.js";
import { undefinedCurrencies } from "../input/undefined-currencies.js";
import { HEAVY, weightOf } from "../limits/weight.js";
import type { Services } from "../routes/services.js";
import type { Route } from "./route.js";

/** All that commands may wait for before they start: the units that their bodies name, and their turn. */
export async function admit(
  bodies: readonly unknown[],
  load: Load | undefined,
  { currencies, commands }: Services,
): Attempt<undefined> {
  const learnt = await currencies.learn(
    bodies.flatMap((body) => undefinedCurrencies(body, currencies)).map(({ code }) => code),
  );
  return learnt.ok && load ? commands.roomFor(load) : learnt;
}

export const waitIfHeavy = (weight: number, { commands }: Services): Attempt<undefined> =>
  weight < HEAVY ? Promise.resolve(done) : commands.roomFor({ commands: 1, weight });

/** Admits a command before its validation, which is part of its cost. A batch has admitted its items already. */
export function withAdmission(route: Route): Route {
  const respond: Route["respond"] = (request, services) => {
    const knownErrors = undefinedCurrencies(request.body, services.currencies).map(({ field, message }) => ({
      field,
      message,
    }));
    return route.respond(knownErrors.length === 0 ? request : { ...request, knownErrors }, services);
  };
  return {
    spec: route.spec,
    respond(request, services) {
      if (request.sequence) return respond(request, services);
      const weight = weightOf(request.body);
      if (weight < HEAVY && undefinedCurrencies(request.body, services.currencies).length === 0)
        return route.respond(request, services);
      const admitted = admit([request.body], weight < HEAVY ? undefined : { commands: 1, weight }, services);
      return admitted.then((result) => (result.ok ? respond(request, services) : result));
    },
  };
}
