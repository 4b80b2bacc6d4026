import { setImmediate as nextTurn } from "node:timers/promises";
import { right, type Either, type Left } from "../domain/either.js";
import { invalid, type InvalidValue } from "../domain/values/brand.js";

type Encoding = "UTF-8" | "UTF-16LE" | "UTF-16BE";

/** About 2 ms of decoding. */
export const BYTES_PER_TURN = 256 * 1024;

const strict = (encoding: Encoding): InstanceType<typeof TextDecoder> =>
  new TextDecoder(encoding, { fatal: true });
const DECODERS = { "UTF-8": strict("UTF-8"), "UTF-16LE": strict("UTF-16LE"), "UTF-16BE": strict("UTF-16BE") };

/**
 * Text that begins with an ASCII character, as JSON and settings do. It is UTF-8 unless a byte-order
 * mark or the sender says UTF-16. Nothing is guessed, and no byte is replaced.
 */
export function decodeText(bytes: Uint8Array, declaredUtf16 = false): Either<InvalidValue, string> {
  const encoding = encodingOf(bytes, declaredUtf16);
  try {
    return withoutNul(DECODERS[encoding].decode(bytes));
  } catch {
    return notIn(encoding);
  }
}

/** The same for a large text. Other requests get a turn now and then. */
export async function decodeTextInTurns(
  bytes: Uint8Array,
  declaredUtf16: boolean,
): Promise<Either<InvalidValue, string>> {
  const encoding = encodingOf(bytes, declaredUtf16);
  const decoder = strict(encoding);
  let text = "";
  try {
    for (let at = 0; at < bytes.length; at += BYTES_PER_TURN) {
      text += decoder.decode(bytes.subarray(at, at + BYTES_PER_TURN), { stream: true });
      await nextTurn();
    }
    return withoutNul(text + decoder.decode());
  } catch {
    return notIn(encoding);
  }
}

const notIn = (encoding: Encoding): Left<InvalidValue> => invalid(`has bytes that are not ${encoding}`);

const withoutNul = (text: string): Either<InvalidValue, string> =>
  text.includes("\0")
    ? invalid("has NUL bytes: use UTF-8, or UTF-16 with a byte-order mark or a charset that says so")
    : right(text);

function encodingOf([first, second]: Uint8Array, declaredUtf16: boolean): Encoding {
  if ((first === 0xff && second === 0xfe) || (declaredUtf16 && second === 0)) return "UTF-16LE";
  if ((first === 0xfe && second === 0xff) || (declaredUtf16 && first === 0)) return "UTF-16BE";
  return "UTF-8";
}
