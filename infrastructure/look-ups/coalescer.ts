import { map, type Either } from "../../domain/either.js";
import { SharedQuery } from "./shared-query.js";

/** A shared query from which each caller takes the value of its own key. */
export class Coalescer<Value, E> extends SharedQuery<Either<E, ReadonlyMap<string, Value>>> {
  async get(key: string): Promise<Either<E, Value | undefined>> {
    return map(await this.join(key), (values) => values.get(key));
  }
}
