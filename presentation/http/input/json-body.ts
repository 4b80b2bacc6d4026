import type { Request } from "express";
import { flatMap, left, right, type Either } from "../../../domain/either.js";
import { invalidRequest, type HttpFailure } from "../failures.js";
import { readBytes } from "./read-bytes.js";

const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i;
const utf8 = new TextDecoder("utf-8", { fatal: true });

/** Reads a JSON body. A request without one gives undefined. */
export const readJsonBody = async (
  request: Request,
  limitBytes: number,
): Promise<Either<HttpFailure, unknown>> =>
  flatMap(await readBytes(request, limitBytes), (bytes) => parseJson(bytes, request.headers["content-type"]));

function parseJson(bytes: Buffer, contentType: string | undefined): Either<HttpFailure, unknown> {
  if (bytes.length === 0) return right(undefined);
  if (contentType === undefined || !JSON_TYPE.test(contentType)) {
    return left({ kind: "UnsupportedMediaType", reason: "Send the header Content-Type: application/json." });
  }
  try {
    return right(JSON.parse(utf8.decode(bytes)));
  } catch (error) {
    return left(
      invalidRequest("body", error instanceof SyntaxError ? `is not JSON: ${error.message}` : "is not UTF-8"),
    );
  }
}
