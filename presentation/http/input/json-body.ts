import type { IncomingMessage, ServerResponse } from "node:http";
import express from "express";
import { left, right, type Either } from "../../../domain/either.js";
import { invalidRequest, type HttpFailure } from "../failures.js";

export type BodyReader = (
  request: IncomingMessage & { body?: unknown },
  response: ServerResponse,
) => Promise<Either<HttpFailure, unknown>>;

const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i;
const utf8 = new TextDecoder("utf-8", { fatal: true });

/** Reads a JSON body. A request without one gives undefined. */
export function jsonBodyReader(limitBytes: number): BodyReader {
  const readBytes = express.raw({ type: () => true, limit: limitBytes });
  return (request, response) =>
    new Promise((resolve) => {
      readBytes(request, response, (error: unknown) =>
        resolve(
          error
            ? left(whyUnreadable(error, limitBytes))
            : parseJson(request.body, request.headers["content-type"]),
        ),
      );
    });
}

function whyUnreadable(error: unknown, limitBytes: number): HttpFailure {
  const type = error instanceof Error && "type" in error ? error.type : undefined;
  if (type === "entity.too.large") return { kind: "TooLarge", limitBytes };
  if (type === "encoding.unsupported") {
    return { kind: "UnsupportedMediaType", reason: "Content-Encoding must be gzip, deflate, br or absent." };
  }
  return invalidRequest("body", "was cut short, or is not compressed as Content-Encoding says");
}

function parseJson(bytes: unknown, contentType: string | undefined): Either<HttpFailure, unknown> {
  if (!Buffer.isBuffer(bytes) || bytes.length === 0) return right(undefined);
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
