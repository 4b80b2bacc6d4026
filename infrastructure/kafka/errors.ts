/** Whether `error`, or one that kafkajs wrapped in it, has this class name or protocol error type. */
export function isCausedBy(error: unknown, nameOrType: string): boolean {
  if (!(error instanceof Error)) return false;
  if (error.name === nameOrType || ("type" in error && error.type === nameOrType)) return true;
  return isCausedBy(error.cause, nameOrType);
}
