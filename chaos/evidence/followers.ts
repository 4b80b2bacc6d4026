import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { freePort, LOOPBACK } from "../../servers/processes/ports.js";
import { AccountEvent } from "../checker/wire.js";
import { send } from "../clients/http.js";
import type { Instance } from "../cluster/instance.js";
import { nowMs } from "../time.js";

/** The receiver is down for the last second of each of these. */
const CYCLE_MS = 12_000;
const FeedPage = z.object({ items: z.array(AccountEvent), nextCursor: z.string() });

/** A reader of the feed and a webhook's receiver, which follow the events while the faults go on. */
export class Followers {
  readonly feed: AccountEvent[] = [];
  readonly webhook: AccountEvent[] = [];
  readonly incidents: string[] = [];
  private readonly stopping = new AbortController();
  private reading: Promise<void> = Promise.resolve();
  private readonly receiver = createServer((request, response) => {
    text(request).then(
      (body) => {
        const isDown = nowMs() % CYCLE_MS > CYCLE_MS - 1_000;
        if (!isDown) this.webhook.push(AccountEvent.parse(JSON.parse(body)));
        response.writeHead(isDown ? 503 : 204).end();
      },
      () => undefined,
    );
  });

  constructor(private readonly instances: readonly Instance[]) {}

  /** Resolves to false for release 1, which has neither. */
  async start(instance: Instance): Promise<boolean> {
    const port = await freePort();
    await once(this.receiver.listen(port, LOOPBACK), "listening");
    const added = await send(instance, {
      method: "POST",
      path: "/admin/webhooks",
      body: { url: `http://${LOOPBACK}:${port}`, start: "beginning" },
    });
    if (added.status === 404) return false;
    if (added.status !== 201) throw new Error(`The webhook could not be added: ${JSON.stringify(added)}`);
    this.reading = this.read();
    return true;
  }

  /** Waits until each has had this many events. What is then missing is for the checker to name. */
  async catchUp(count: number, limitMs: number): Promise<void> {
    const isBehind = (events: readonly AccountEvent[]): boolean =>
      new Set(events.map(({ eventId }) => eventId)).size < count;
    for (const untilMs = nowMs() + limitMs; nowMs() < untilMs && [this.feed, this.webhook].some(isBehind);)
      await sleep(200);
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    this.receiver.close().closeAllConnections();
    await this.reading;
  }

  private async read(): Promise<void> {
    for (let [turn, query] = [0, ""]; !this.stopping.signal.aborted; turn++) {
      const instance = this.instances[turn % this.instances.length];
      const answer = instance?.isServing
        ? await send(instance, { method: "GET", path: `/events?wait=1${query}` })
        : undefined;
      if (answer?.status === 200) {
        const page = FeedPage.parse(answer.body);
        this.feed.push(...page.items);
        query = `&cursor=${page.nextCursor}`;
      } else if (answer && answer.status !== 503 && answer.status !== "lost")
        this.incidents.push(`the feed answered ${JSON.stringify(answer)}`);
      await sleep(50);
    }
  }
}
