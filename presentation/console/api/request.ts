import { type Query, queryString } from "../router.js";
import { askForKey, storedKey } from "../session.js";
import { object, string, type Shape, array, nullable } from "./shape.js";

const TIMEOUT_MS = 10_000;
/** A report or a redrive answers only when it has been through everything. */
const LONG_TIMEOUT_MS = 600_000;

const problem = object({ detail: string });

/** A failure comes as a sentence, since all that the page does with one is to show it. */
export type Answer<T> =
  | { readonly ok: true; readonly value: T }
  | { readonly ok: false; readonly why: string; readonly status?: number };

async function send(method: string, path: string, accept: string, body?: object): Promise<Answer<Response>> {
  const key = storedKey();
  const isQuick = method === "GET" && accept !== "text/csv" && !path.startsWith("/reports/");
  // Relative to the page, which a proxy may serve under a prefix.
  const response = await fetch(`api/v1${path}`, {
    method,
    headers: {
      Accept: accept,
      ...(key !== null && { Authorization: `Bearer ${key}` }),
      ...(body && { "Content-Type": "application/json" }),
    },
    body: body && JSON.stringify(body),
    cache: "no-store",
    signal: AbortSignal.timeout(isQuick ? TIMEOUT_MS : LONG_TIMEOUT_MS),
  }).catch(() => undefined);
  if (!response) return { ok: false, why: "accountd does not answer." };
  if (response.ok) return { ok: true, value: response };

  const { status } = response;
  // A read key is good for every view but one, so it is kept when that one refuses it.
  if (status === 401 || (status === 403 && !path.startsWith("/admin/"))) askForKey(status);
  const value: unknown = await response.json().catch(() => undefined);
  return {
    ok: false,
    status,
    why: problem(value) ? value.detail : `The answer could not be read (HTTP ${status}).`,
  };
}

export async function request<T>(
  method: "GET" | "POST" | "DELETE",
  path: string,
  shape: Shape<T>,
  body?: object,
): Promise<Answer<T>> {
  const answer = await send(method, path, "application/json", body);
  if (!answer.ok) return answer;
  const value: unknown = await answer.value.json().catch(() => undefined);
  return shape(value) ? { ok: true, value } : { ok: false, why: "The answer could not be read." };
}

export interface Page<Item> {
  readonly items: Item[];
  readonly nextCursor: string | null;
}

/** Reads the page at a cursor, or else the first. */
export type Pages<Item> = (cursor?: string) => Promise<Answer<Page<Item>>>;

export const pagesOf =
  <Item>(path: string, query: Query, item: Shape<Item>): Pages<Item> =>
  (cursor) =>
    request(
      "GET",
      path + queryString({ size: "50", ...query, cursor }),
      object({ items: array(item), nextCursor: nullable(string) }),
    );

/** A plain link could not send the key. */
export async function saveCsv(path: string, name: string): Promise<Answer<undefined>> {
  const answer = await send("GET", path, "text/csv");
  if (!answer.ok) return answer;
  const file = await answer.value.blob().catch(() => undefined);
  if (!file) return { ok: false, why: "The file was cut short, so it was not saved." };
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(file),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), TIMEOUT_MS);
  return { ok: true, value: undefined };
}
