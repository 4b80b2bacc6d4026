import { isAscii } from "node:buffer";
import type { IncomingMessage } from "node:http";
import { flatMap, left, right, type Either } from "../../../domain/either.js";
import { decodeText } from "../../decode-text.js";
import { invalidRequest, type Failure } from "../failures.js";
import type { Share } from "../limits/capacity.js";
import { readBytes } from "./read-bytes.js";
import { parseStrictJson } from "./strict-json.js";

const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i;
const CHARSET = /;\s*charset\s*=\s*"?([^";\s]*)/i;

/** Reads a JSON body. A request without one gives undefined. */
export const readJsonBody = async (
  request: IncomingMessage,
  limitBytes: number,
  share: Share,
): Promise<Either<Failure, unknown>> =>
  flatMap(await readBytes(request, limitBytes, share), (bytes) =>
    bytes.length === 0
      ? right(undefined)
      : flatMap(toText(bytes, request.headers["content-type"]), parseStrictJson),
  );

function toText(bytes: Buffer, contentType = ""): Either<Failure, string> {
  if (!JSON_TYPE.test(contentType)) {
    return left({ kind: "UnsupportedMediaType", reason: "Send the header Content-Type: application/json." });
  }
  const charset = CHARSET.exec(contentType)?.[1] ?? "utf-8";
  // Libraries declare Latin-1 by default over bytes that are UTF-8, so beyond ASCII nobody can tell.
  if (!/^utf-?(8|16)/i.test(charset) && !isAscii(bytes)) {
    return left({
      kind: "UnsupportedMediaType",
      reason: "The charset in Content-Type must be UTF-8 or UTF-16.",
    });
  }
  const text = decodeText(bytes, /^utf-?16/i.test(charset));
  return text.ok ? text : left(invalidRequest("body", text.error.message));
}
