import { closeSync, openSync, readSync, statSync } from "node:fs";
import { flatMap, right, type Either } from "../domain/either.js";
import { invalid, type InvalidValue } from "../domain/values/brand.js";
import { decodeText } from "./decode-text.js";

const LARGEST_FILE_BYTES = 64 * 1024;

/** The fault continues "a file that…". It leaves out the path, in case a secret was pasted in its place. */
export function readSmallText(path: string, { regularOnly = false } = {}): Either<InvalidValue, string> {
  try {
    if (regularOnly && !statSync(path).isFile())
      return invalid("is a folder, a pipe or a device, and not a regular file");
    return flatMap(readBounded(path), (bytes) => decodeText(bytes));
  } catch (error) {
    const code = error instanceof Error && "code" in error ? ` (${String(error.code)})` : "";
    return invalid(`cannot be read${code}`);
  }
}

/** Counts what it reads, since a pipe or a device has no size to ask for. */
function readBounded(path: string): Either<InvalidValue, Buffer> {
  const bytes = Buffer.alloc(LARGEST_FILE_BYTES + 1);
  const file = openSync(path, "r");
  try {
    for (let length = 0; length < bytes.length;) {
      const read = readSync(file, bytes, length, bytes.length - length, null);
      if (read === 0) return right(bytes.subarray(0, length));
      length += read;
    }
    return invalid(`has more than ${LARGEST_FILE_BYTES} bytes`);
  } finally {
    closeSync(file);
  }
}
