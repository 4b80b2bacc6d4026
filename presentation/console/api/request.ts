import { adminKey, askForKey } from "../session.js";
import { object, string, type Shape } from "./shape.js";

const TIMEOUT_MS = 10_000;
/** A redrive answers only when it has been through every dead letter. */
const ACTION_TIMEOUT_MS = 600_000;

const problem = object({ detail: string });

/** A failure comes as a sentence, since all that the page does with one is to show it. */
export type Answer<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly why: string };

export async function request<T>(
  method: "GET" | "POST" | "DELETE",
  path: string,
  shape: Shape<T>,
  body?: object,
): Promise<Answer<T>> {
  const key = adminKey();
  // Relative to the page, which a proxy may serve under a prefix.
  const response = await fetch(`api/v1${path}`, {
    method,
    headers: {
      ...(key !== null && { Authorization: `Bearer ${key}` }),
      ...(body && { "Content-Type": "application/json" }),
    },
    body: body && JSON.stringify(body),
    cache: "no-store",
    signal: AbortSignal.timeout(method === "GET" ? TIMEOUT_MS : ACTION_TIMEOUT_MS),
  }).catch(() => undefined);
  if (!response) return { ok: false, why: "accountd does not answer." };
  if (response.status === 401 || response.status === 403) askForKey(response.status);

  const value: unknown = await response.json().catch(() => undefined);
  if (response.ok && shape(value)) return { ok: true, value };
  return {
    ok: false,
    why: problem(value) ? value.detail : `The answer could not be read (HTTP ${response.status}).`,
  };
}
