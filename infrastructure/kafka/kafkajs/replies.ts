import { wrapMethod } from "./replace-module.js";

interface Exchange {
  readonly response: {
    decode(payload: Buffer): Promise<unknown>;
    parse(reply: unknown): Promise<unknown>;
  };
}

const replies = new WeakMap<Error, unknown>();

/**
 * A broker answers for each topic and partition, and kafkajs throws the first refusal and forgets the
 * rest of the reply. This remembers it. What kafkajs returns and throws stays the same.
 */
export function keepRefusedReplies(): void {
  wrapMethod("network/connection.js", "send", (send, exchange: Exchange) => {
    const { response } = exchange;
    const parse = (reply: unknown): Promise<unknown> =>
      response.parse(reply).catch((error: unknown) => {
        if (error instanceof Error) replies.set(error, reply);
        throw error;
      });
    return send({ ...exchange, response: { ...response, parse } });
  });
}

/** The broker's reply, even if it holds refusals. Rejects only if there was no reply. */
export async function wholeReply(request: Promise<unknown>): Promise<unknown> {
  try {
    return await request;
  } catch (error) {
    if (error instanceof Error && replies.has(error)) return replies.get(error);
    throw error;
  }
}
