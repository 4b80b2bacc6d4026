import type { Request } from "express";
import { promisify } from "node:util";
import { brotliDecompress, gunzip, inflate } from "node:zlib";
import { left, right, type Either } from "../../../domain/either.js";
import { invalidRequest, type HttpFailure } from "../failures.js";

type Bytes = Promise<Either<HttpFailure, Buffer>>;

const DECOMPRESSORS = new Map<
  string,
  (bytes: Buffer, options: { maxOutputLength: number }) => Promise<Buffer>
>([
  ["gzip", promisify(gunzip)],
  ["deflate", promisify(inflate)],
  ["br", promisify(brotliDecompress)],
]);

/** A request's body. The limit holds both as it arrives and after decompression. */
export async function readBytes(request: Request, limitBytes: number): Bytes {
  const encoding = request.headers["content-encoding"]?.toLowerCase() ?? "identity";
  if (encoding === "identity") return collect(request, limitBytes);

  const decompress = DECOMPRESSORS.get(encoding);
  if (decompress === undefined) {
    return left({
      kind: "UnsupportedMediaType",
      reason: "Content-Encoding must be gzip, deflate, br or absent.",
    });
  }
  const compressed = await collect(request, limitBytes);
  if (!compressed.ok) return compressed;
  return decompress(compressed.value, { maxOutputLength: limitBytes }).then(right, (error: unknown) =>
    left<HttpFailure>(
      error instanceof RangeError
        ? { kind: "TooLarge", limitBytes }
        : invalidRequest("body", "is not compressed as Content-Encoding says"),
    ),
  );
}

function collect(request: Request, limitBytes: number): Bytes {
  const tooLarge = left<HttpFailure>({ kind: "TooLarge", limitBytes });
  if (Number(request.headers["content-length"]) > limitBytes) return Promise.resolve(tooLarge);

  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let length = 0;
    const cutShort = (): void => resolve(left(invalidRequest("body", "was cut short")));
    if (request.destroyed) cutShort();
    request
      .on("data", (chunk: Buffer) => {
        length += chunk.length;
        // The rest is read and dropped, so that the caller gets as far as reading the answer.
        if (length > limitBytes) resolve(tooLarge);
        else chunks.push(chunk);
      })
      .on("end", () => resolve(right(Buffer.concat(chunks))))
      .on("error", cutShort);
  });
}
