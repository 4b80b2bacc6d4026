/** Settles as `work` does, unless time runs out or `signal` aborts first. It does not stop the work. */
export function within<A>(timeoutMs: number, work: Promise<A>, signal?: AbortSignal): Promise<A> {
  return new Promise((resolve, reject) => {
    const giveUp = (reason: string): void => {
      release();
      reject(new Error(reason));
    };
    const onAbort = (): void => giveUp("the connection was closed");
    const timer = setTimeout(() => giveUp(`no answer within ${timeoutMs} ms`), timeoutMs);
    const release = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", onAbort);
    };
    signal?.addEventListener("abort", onAbort);
    if (signal?.aborted === true) onAbort();
    work.finally(release).then(resolve, reject);
  });
}
