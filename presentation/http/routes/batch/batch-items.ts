import { createHash } from "node:crypto";
import { z } from "zod";
import { left, type Either } from "../../../../domain/either.js";
import { depositRoute, movementBody, withdrawRoute } from "../accounts/money-routes.js";
import { createAccount, newAccountFields } from "../accounts/open-account-route.js";
import { idempotencyKey } from "../../routing/command-route.js";
import type { Failure } from "../../problems/failures.js";
import { accountId } from "../../input/fields.js";
import { validate } from "../../input/validate.js";
import type { Reply } from "../../routing/reply.js";
import type { RawRequest } from "../../routing/route.js";
import type { Services } from "../services.js";
import { transferFields } from "../transfers/transfer-requests.js";
import { transferRoute } from "../transfers/transfer-routes.js";

const ROUTES = { deposit: depositRoute, withdraw: withdrawRoute, transfer: transferRoute, createAccount };

const keyed = { idempotencyKey: idempotencyKey.optional() };

/** For OpenAPI only. Each item is validated by its own route, so that it can fail alone. */
export const documentedItem = z.union([
  movementBody.extend({ type: z.enum(["deposit", "withdraw"]), accountId, ...keyed }),
  transferFields.extend({ type: z.literal("transfer"), ...keyed }),
  newAccountFields.extend({ type: z.literal("createAccount"), ...keyed }),
]);

const envelope = z.looseObject({ type: z.enum(["deposit", "withdraw", "transfer", "createAccount"]) });

/** What a route has in its path and headers, an item has among its fields. */
const FIELD_NAMES = new Map([
  ["id", "accountId"],
  ["idempotency-key", "idempotencyKey"],
]);

/** Answers as the item's own route would. It reaches the commit queue before any later call does. */
export async function respondToItem(
  item: unknown,
  fallbackKey: string | undefined,
  batch: RawRequest,
  services: Services,
): Promise<Either<Failure, Reply>> {
  const parsed = validate(envelope, item, "command");
  if (!parsed.ok) return left({ kind: "InvalidRequest", errors: parsed.error });

  const { type, idempotencyKey = fallbackKey, ...fields } = parsed.value;
  const route = ROUTES[type];
  const { accountId: id, ...rest } = fields;
  const parts = route.spec.params ? { params: { id }, body: rest } : { params: {}, body: fields };
  const result = await route.respond(
    {
      ...batch,
      ...parts,
      keyIsInherited: idempotencyKey === fallbackKey,
      headers: { "idempotency-key": idempotencyKey },
    },
    services,
  );
  if (result.ok || result.error.kind !== "InvalidRequest") return result;

  const errors = result.error.errors.map(({ field, message }) => ({
    field: field in fields ? field : (FIELD_NAMES.get(field) ?? field),
    message,
  }));
  return left({ kind: "InvalidRequest", errors });
}

/** The key that the batch's own `Idempotency-Key` gives to an item without one. */
export const keyOfItem = (batchKey: string, index: number): string =>
  createHash("sha256").update(`${index} ${batchKey}`).digest("base64url");
