/** Told by a transport what it did with messages that failed. */
export interface FailureCounter {
  retried(count: number): void;
  deadLettered(count: number): void;
}
