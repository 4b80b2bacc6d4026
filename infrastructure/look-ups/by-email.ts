import type { AccountView } from "../../application/read-model/account-view.js";
import type { GenerationIncomplete, ReadStore } from "../../application/read-model/read-store.js";
import type { Attempt, Unavailable } from "../../application/runtime/unavailable.js";
import { map } from "../../domain/either.js";
import { Coalescer } from "./coalescer.js";

/** A read store's look-up by email, from its query for many at once. */
export function byEmail(
  query: (generation: number, emails: string[]) => Attempt<AccountView[], GenerationIncomplete>,
): ReadStore["findByEmail"] {
  let current:
    { generation: number; lookUps: Coalescer<AccountView[], GenerationIncomplete | Unavailable> } | undefined;
  return async (generation, email) => {
    if (current?.generation !== generation) {
      current = {
        generation,
        lookUps: new Coalescer(async (emails) => map(await query(generation, emails), grouped)),
      };
    }
    return map(await current.lookUps.get(email), (views) => views ?? []);
  };
}

function grouped(views: readonly AccountView[]): Map<string, AccountView[]> {
  const groups = new Map<string, AccountView[]>();
  for (const view of views) {
    const email = view.contactInfo?.email ?? "";
    groups.set(email, [...(groups.get(email) ?? []), view]);
  }
  return groups;
}
