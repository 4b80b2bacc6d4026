import type { History } from "./history.js";

/**
 * No fault of a run loses a commit, so subscribers are never told to start over. The first deliveries are
 * from before the faults, and the journal is read afterwards with the epoch of that moment.
 */
export function* checkEpoch({ deliveries, journal }: History): Iterable<string> {
  const epochs = new Set([...deliveries.map(({ event }) => event), ...journal].map(({ epoch }) => epoch));
  if (epochs.size > 1) yield `the epoch changed, though no commit was lost: ${[...epochs].join(", ")}`;
}
