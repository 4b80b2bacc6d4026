import { depositRoute, withdrawRoute } from "./accounts/money-routes.js";
import { profileRoutes } from "./accounts/profile-routes.js";
import { queryRoutes } from "./accounts/query-routes.js";
import type { Route } from "./route.js";

/** Matched in this order, so `/all` and `/email/…` must stand before any `/{id}` that they also fit. */
export const API_ROUTES: readonly Route[] = [depositRoute, withdrawRoute, ...queryRoutes, ...profileRoutes];
