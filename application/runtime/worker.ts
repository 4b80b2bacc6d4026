/** Background work that has been started. It outlives outages and errors until it is stopped. */
export interface Worker {
  /** Resolves once the work in hand is finished or safely abandoned. */
  stop(): Promise<void>;
}
