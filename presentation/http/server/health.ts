import { Router } from "express";
import type { Dependency } from "../../../application/runtime/health.js";
import { send } from "../routing/reply.js";

export type Phase = "starting" | "serving" | "draining";

/** Ready means that commands can be taken, which needs PostgreSQL alone. The rest catches up. */
export function healthProbes(postgres: Pick<Dependency, "ping">, phase: () => Phase): Router {
  const router = Router();
  router.get("/live", (_, response) => send(response, { status: 200, body: { status: "UP" } }));
  router.get("/ready", async (_, response) => {
    const reason =
      phase() === "serving"
        ? (await postgres.ping()).ok
          ? undefined
          : "PostgreSQL does not answer, or is a standby"
        : phase();
    send(
      response,
      reason === undefined
        ? { status: 200, body: { status: "UP" } }
        : { status: 503, body: { status: "DOWN", reason } },
    );
  });
  return router;
}
