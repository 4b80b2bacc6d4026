import { pause } from "../application/runtime/pause.js";
import { NoAnswerError } from "./errors.js";

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 5_000;
const TRY_AGAIN = [408, 429, 500, 502, 503, 504];

export interface RetryOptions {
  /** How long to keep trying one request. The default is a minute. */
  readonly retryForMs?: number;
  /** For one try, apart from the time that the feed is asked to wait. The default is 30 seconds. */
  readonly timeoutMs?: number;
  readonly fetch?: (request: Request) => Promise<Response>;
}

const member = (value: unknown, name: string): unknown =>
  value instanceof Object ? Reflect.get(value, name) : undefined;

/** A batch is answered with 200 although some of its items may have an unknown outcome. */
function hasUnknownItem(path: string, text: string): boolean {
  const results = path.endsWith("/batch") ? member(JSON.parse(text), "results") : undefined;
  return Array.isArray(results) && results.some((result) => Number(member(result, "status")) >= 500);
}

/** A copy of a response whose body has been read. The constructor copies only the status and the headers. */
const readableAgain = (response: Response, text: string, requestUrl: string): Response =>
  Object.defineProperties(new Response(text || null, response), {
    // A caller's own `fetch` may give a response that has no URL.
    url: { value: response.url || requestUrl },
    redirected: { value: response.redirected },
  });

/** A `fetch` that sends a request with an unknown outcome again, under the same id. */
export const withRetries =
  ({ retryForMs = 60_000, timeoutMs = 30_000, fetch: send = fetch }: RetryOptions) =>
  async (request: Request): Promise<Response> => {
    const { url, method, signal } = request;
    const { pathname, searchParams } = new URL(url);
    const headers = new Headers(request.headers);
    const body = method === "GET" ? undefined : (await request.text()) || undefined;
    // Operators' requests take no key, so a second try could add a second webhook.
    const isSafe = method === "GET" || !/\/api\/v1\/admin\//.test(pathname);
    const hasOwnId = body !== undefined && member(JSON.parse(body), "transactionId") !== undefined;
    if (method !== "GET" && isSafe && !hasOwnId && !headers.has("Idempotency-Key"))
      headers.set("Idempotency-Key", crypto.randomUUID());

    const giveUpMs = Date.now() + retryForMs;
    for (let tries = 0; ; tries++) {
      signal.throwIfAborted();
      const oneTry = new AbortController();
      const abort = (): void => oneTry.abort();
      const timer = setTimeout(abort, timeoutMs + Number(searchParams.get("wait")) * 1_000);
      signal.addEventListener("abort", abort);
      let cause: unknown;
      let waitMs = Math.min(FIRST_PAUSE_MS * 2 ** tries, LONGEST_PAUSE_MS) * (0.5 + Math.random() / 2);
      try {
        const response = await send(new Request(url, { method, headers, body, signal: oneTry.signal }));
        // Read here, since an answer that breaks off is an unknown outcome too.
        const text = await response.text();
        const isUnknown = response.ok ? hasUnknownItem(pathname, text) : TRY_AGAIN.includes(response.status);
        if (!isUnknown) return readableAgain(response, text, url);
        cause = new Error(`accountd answered ${response.status}: ${text.slice(0, 300)}`);
        waitMs = Math.max(waitMs, Number(response.headers.get("Retry-After")) * 1_000 || 0);
      } catch (error) {
        signal.throwIfAborted();
        cause = error;
      } finally {
        clearTimeout(timer);
        signal.removeEventListener("abort", abort);
      }
      if (!isSafe || Date.now() + waitMs > giveUpMs)
        throw new NoAnswerError(headers.get("Idempotency-Key"), cause);
      await pause(waitMs, signal);
    }
  };
