import { lifecycleRoutes } from "./accounts/lifecycle-routes.js";
import { depositRoute, withdrawRoute } from "./accounts/money-routes.js";
import { profileRoutes } from "./accounts/profile-routes.js";
import { queryRoutes } from "./accounts/query-routes.js";
import { adminRoutes } from "./admin/admin-routes.js";
import { batchRoute } from "./batch/batch-route.js";
import { holdRoutes } from "./holds/hold-routes.js";
import type { Route } from "../routing/route.js";
import { statementRoutes } from "./statements/statement-routes.js";
import { transferRoutes } from "./transfers/transfer-routes.js";

/** Matched in this order, so `/all` and `/email/…` must stand before any `/{id}` that they also fit. */
export const API_ROUTES: readonly Route[] = [
  depositRoute,
  withdrawRoute,
  ...queryRoutes,
  ...transferRoutes,
  batchRoute,
  ...holdRoutes,
  ...statementRoutes,
  ...profileRoutes,
  ...lifecycleRoutes,
  ...adminRoutes,
];
