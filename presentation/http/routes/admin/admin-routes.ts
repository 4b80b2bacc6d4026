import { z } from "zod";
import { progressOf } from "../../../../application/operations/status.js";
import { map, right } from "../../../../domain/either.js";
import { historySize } from "../paging.js";
import { route } from "../../routing/route.js";
import { deadLettersSchema, progressSchema, statusSchema } from "./admin-bodies.js";

const ADMIN = "/api/v1/admin";
/** A redrive that has waited longer for its turn would probably run for a caller who has left. */
const REDRIVE_PATIENCE_MS = 60_000;
const admin = { scope: "admin", tag: "Operations", errors: [] } as const;

export const adminRoutes = [
  route(
    {
      ...admin,
      method: "get",
      path: `${ADMIN}/status`,
      operationId: "getStatus",
      summary: "Get what `accountd status` shows",
      success: { status: 200, description: "Also when something is wrong: see `ok`.", schema: statusSchema },
    },
    async (_, { status }) => right({ body: await status.read() }),
  ),
  route(
    {
      ...admin,
      method: "get",
      path: `${ADMIN}/dead-letters`,
      operationId: "listDeadLetters",
      summary: "List the oldest dead letters",
      query: z.strictObject({ size: historySize }),
      success: { status: 200, description: "Each one's origin and cause.", schema: deadLettersSchema },
    },
    async ({ query }, { deadLetters }) => map(await deadLetters.list(query.size), (body) => ({ body })),
  ),
  route(
    {
      ...admin,
      method: "post",
      path: `${ADMIN}/dead-letters/redrive`,
      operationId: "redriveDeadLetters",
      summary: "Hand the dead letters to the projector again",
      body: z
        .strictObject({
          discardFailures: z.boolean().default(false).describe("Forget those that fail again."),
        })
        .prefault({}),
      success: {
        status: 200,
        description: "What became of them.",
        schema: z.object({ redriven: z.int(), remaining: z.int(), discarded: z.int() }),
      },
    },
    async ({ body }, { deadLetters }) => {
      const giveUp = AbortSignal.timeout(REDRIVE_PATIENCE_MS);
      return map(await deadLetters.redrive({ ...body, giveUp }), (report) => ({ body: report }));
    },
  ),
  route(
    {
      ...admin,
      method: "post",
      path: `${ADMIN}/rebuild`,
      operationId: "startRebuild",
      summary: "Start or resume a rebuild of the read model",
      body: z
        .strictObject({
          rate: z.int32().positive().optional().describe("Accounts to copy a second, at most."),
        })
        .prefault({}),
      success: {
        status: 202,
        description: "It has begun. The status shows its progress.",
        schema: progressSchema,
      },
      errors: ["RebuildRunning"],
    },
    async ({ body }, { backgroundRebuild }) =>
      map(await backgroundRebuild.start(body.rate), (build) => ({ body: progressOf(build) })),
  ),
  route(
    {
      ...admin,
      method: "delete",
      path: `${ADMIN}/rebuild`,
      operationId: "cancelRebuild",
      summary: "Abandon the unfinished rebuild",
      success: {
        status: 200,
        description: "Whether there was one.",
        schema: z.object({ cancelled: z.boolean() }),
      },
    },
    async (_, { backgroundRebuild }) =>
      map(await backgroundRebuild.cancel(), (cancelled) => ({ body: { cancelled } })),
  ),
];
