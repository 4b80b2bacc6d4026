import { z } from "zod";
import { Sequence } from "../../../application/commands/sequence.js";
import { right } from "../../../domain/either.js";
import { idempotencyKey } from "../command-route.js";
import { listOf } from "../input/fields.js";
import { toProblem } from "../problems/problems.js";
import { route } from "../route.js";
import { documentedItem, keyOfItem, respondToItem } from "./batch-items.js";

const MAX_COMMANDS = 1_000;

const batchOf = <Item>(item: z.ZodType<Item>): z.ZodType<{ commands: Item[] }> =>
  z.strictObject({ commands: listOf(item, 0, MAX_COMMANDS) });

export const batchRoute = route(
  {
    method: "post",
    path: "/api/v1/batch",
    operationId: "batch",
    scope: "of each item",
    tag: "Batch",
    summary: "Run up to 1,000 commands in order",
    description:
      "Each succeeds or fails alone, a malformed one too, with the scope, status and body of its own route.",
    headers: z.object({ "idempotency-key": idempotencyKey.optional() }),
    body: batchOf(z.unknown()),
    documentedBody: batchOf(documentedItem),
    bodyLimitBytes: 16 * 1024 * 1024,
    success: {
      status: 200,
      description: "A result for each command, in order.",
      schema: z
        .object({ results: z.array(z.object({ status: z.int(), body: z.unknown() })) })
        .meta({ id: "BatchResults" }),
    },
    errors: [],
  },
  async ({ headers, body }, services, request) => {
    const room = await services.commands.roomFor(body.commands.length);
    if (!room.ok) return room;

    const batchKey = headers["idempotency-key"];
    const batch = { ...request, sequence: new Sequence() };
    const results = body.commands.map(async (item, index) => {
      const key = batchKey && keyOfItem(batchKey, index);
      const result = await respondToItem(item, key, batch, services).catch(request.onBug);
      const { status, body } = result.ok ? result.value : toProblem(result.error);
      return { status, body };
    });
    return right({ body: { results: await Promise.all(results) } });
  },
);
