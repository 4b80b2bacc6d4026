import { z } from "zod";
import { commands } from "../../../../application/use-cases.js";
import { OverdraftLimit } from "../../../../domain/values/money.js";
import { LIFECYCLES } from "../../../../domain/values/status.js";
import { commandRoute } from "../../routing/command-route.js";
import { minorUnits } from "../../input/fields.js";
import { ACCOUNT, accountParams } from "./bodies.js";
import { changed, ok } from "./responses.js";

const change = { tag: "Life cycle", params: accountParams, success: changed } as const;

export const lifecycleRoutes = [
  commandRoute(
    {
      ...change,
      method: "put",
      path: `${ACCOUNT}/state`,
      operationId: "changeState",
      scope: "money",
      summary: "Freeze, unfreeze or close",
      description:
        "Frozen stops money leaving. Closed needs a zero amount and no open hold, stops all money, and is final.",
      body: z.strictObject({ state: z.enum(LIFECYCLES) }),
      errors: ["AccountNotFound", "AccountClosed", "AccountNotEmpty"],
    },
    {
      command: ({ params, body }) => commands.changeState(params.id, body.state),
      present: ok,
    },
  ),
  commandRoute(
    {
      ...change,
      method: "put",
      path: `${ACCOUNT}/overdraft`,
      operationId: "changeOverdraftLimit",
      scope: "money",
      summary: "Set how far below zero the account may go",
      body: z.strictObject({ limit: minorUnits(OverdraftLimit, { examples: [5000] }) }),
      errors: ["AccountNotFound", "AccountClosed", "OverdraftInUse", "BalanceOverflow"],
    },
    {
      command: ({ params, body }) => commands.changeOverdraftLimit(params.id, body.limit),
      present: ok,
    },
  ),
  commandRoute(
    {
      ...change,
      method: "delete",
      path: `${ACCOUNT}/personal-data`,
      operationId: "erasePersonalData",
      scope: "write",
      summary: "Erase a closed account's personal data",
      description:
        "The name, external id, owner id, contacts, personal info, address and metadata are removed everywhere, for good. The money history stays.",
      errors: ["AccountNotFound", "AccountNotClosed"],
    },
    {
      command: ({ params }) => commands.erasePersonalData(params.id),
      afterCommit: ({ params }, { erasures }) => erasures.finish(params.id),
      present: ok,
    },
  ),
];
