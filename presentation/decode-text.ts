import { right, type Either } from "../domain/either.js";
import { invalid, type InvalidValue } from "../domain/values/brand.js";

const strict = (encoding: string): { decode(bytes: Uint8Array): string } =>
  new TextDecoder(encoding, { fatal: true });
const DECODERS = { "UTF-8": strict("utf-8"), "UTF-16LE": strict("utf-16le"), "UTF-16BE": strict("utf-16be") };

/**
 * Text that begins with an ASCII character, as JSON and settings do. It is UTF-8 unless a byte-order
 * mark or the sender says UTF-16. Nothing is guessed, and no byte is replaced.
 */
export function decodeText(bytes: Uint8Array, declaredUtf16 = false): Either<InvalidValue, string> {
  const encoding = encodingOf(bytes, declaredUtf16);
  try {
    const text = DECODERS[encoding].decode(bytes);
    return text.includes("\0")
      ? invalid("has NUL bytes: use UTF-8, or UTF-16 with a byte-order mark or a charset that says so")
      : right(text);
  } catch {
    return invalid(`has bytes that are not ${encoding}`);
  }
}

function encodingOf([first, second]: Uint8Array, declaredUtf16: boolean): keyof typeof DECODERS {
  if ((first === 0xff && second === 0xfe) || (declaredUtf16 && second === 0)) return "UTF-16LE";
  if ((first === 0xfe && second === 0xff) || (declaredUtf16 && first === 0)) return "UTF-16BE";
  return "UTF-8";
}
