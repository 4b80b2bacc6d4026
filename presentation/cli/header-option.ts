import { Option } from "commander";
import { parseWebhookHeaders, type WebhookHeaders } from "../../application/webhooks/headers.js";
import { readSmallText } from "../small-file.js";
import { UsageError } from "./output.js";

// It is parsed later, by `headersIn`, since commander's errors repeat the value.
export const headerOption = (): Option =>
  new Option(
    "--header <header>",
    '"Name: value" to send with each delivery, or @FILE with one on each line; may be repeated',
  ).argParser((text: string, earlier: readonly string[] | undefined) => [...(earlier ?? []), text]);

function linesOf(path: string): string[] {
  const text = readSmallText(path);
  if (!text.ok) throw new UsageError(`--header names a file that ${text.error.message}`);
  return text.value.split(/\r?\n/).filter((line) => line.trim() !== "");
}

export function headersIn(given: readonly string[] = []): WebhookHeaders {
  const lines = given.flatMap((text) => (text.startsWith("@") ? linesOf(text.slice(1)) : [text]));
  const entries = lines.map((line) => {
    const colon = line.indexOf(":");
    if (colon < 0) throw new UsageError('each --header must be written as "Name: value"');
    return [line.slice(0, colon).trim(), line.slice(colon + 1).trim()] as const;
  });
  const headers = parseWebhookHeaders(entries);
  if (headers.ok) return headers.value;
  throw new UsageError(`the headers ${headers.error.message}`);
}
