/** Callers who ask for one key while its work is under way share that work. Nothing is kept once it ends. */
export class SingleFlight<Result> {
  readonly #running = new Map<string, Promise<Result>>();

  run(key: string, work: () => Promise<Result>): Promise<Result> {
    const result = this.#running.get(key) ?? work().finally(() => this.#running.delete(key));
    this.#running.set(key, result);
    return result;
  }
}
