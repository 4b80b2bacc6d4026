import type { Attempt } from "./unavailable.js";

/** A backing service. Its `ping` answers within a few seconds, whatever state the service is in. */
export interface Dependency {
  readonly name: "postgres" | "kafka" | "mongodb";
  readonly ping: () => Attempt<undefined>;
  /** What is wrong with it although it answers, each in a sentence with the next step. */
  readonly problems?: () => Attempt<readonly string[]>;
}
