import type { Attempt } from "./unavailable.js";

/** A backing service. Its `ping` answers within a few seconds, whatever state the service is in. */
export interface Dependency {
  readonly name: "postgres" | "kafka" | "mongodb";
  readonly ping: () => Attempt<undefined>;
}
