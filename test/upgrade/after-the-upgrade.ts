import { expect } from "vitest";
import { projected, type Environment } from "../support/accountd.js";
import type { Stored } from "./one-of-everything.js";
import type { RecordingClient } from "./recording-client.js";

interface Upgraded {
  /** The new release, serving alone. For a route that release 1 lacks, use `api.unchecked`. */
  api: RecordingClient;
  settings: Environment;
  /** What release 1 stored before any migration. */
  original: Stored;
}

async function openRecordsCanBeSettled({ api, original: { payer, payee, frozen, kept } }: Upgraded) {
  const before = await api.account(payer);
  const payeeBefore = await api.account(payee);

  expect((await api.settle(payer, "open", "capture", 10)).status).toBe(200);
  expect((await api.setState(frozen, "ACTIVE")).status).toBe(200);
  expect((await api.reverse(kept)).status).toBe(201);

  expect(await projected(api, payer)).toMatchObject({ amount: before.amount - 10 + 40, held: 0 });
  expect(await projected(api, payee)).toMatchObject({ amount: payeeBefore.amount - 40 + 2 });
}

/** These run last and in order, so they may change what release 1 stored. A new feature adds its own. */
export const AFTER_THE_UPGRADE = [openRecordsCanBeSettled];
