import { right } from "../../domain/either.js";
import { repeat } from "../runtime/repeat.js";
import type { Worker } from "../runtime/worker.js";
import { type DeliverySources, WebhookDelivery } from "./webhook-delivery.js";

const RENEW_MS = 1_000;

/** Delivers for the webhooks that this process holds a lease on. Another process takes over one whose lease runs out. */
export function deliverWebhooks(sources: DeliverySources): Worker {
  const { store, logger } = sources;
  const running = new Map<string, WebhookDelivery>();

  const leasing = repeat("webhook leases", logger, async () => {
    const askedAtMs = performance.now();
    const leases = await store.lease();
    if (!leases.ok) return leases;
    const fresh = leases.value.filter(({ id }) => !running.has(id));
    for (const [id, delivery] of running) {
      const lease = leases.value.find((each) => each.id === id);
      if (lease && delivery.renew(lease, askedAtMs)) continue;
      // If it is still ours, it starts again in the next round, from the cursor that this one saves.
      running.delete(id);
      await delivery.stop();
    }
    for (const lease of fresh) running.set(lease.id, new WebhookDelivery(sources, lease, askedAtMs));
    return right(RENEW_MS);
  });

  return {
    async stop() {
      await leasing.stop();
      await Promise.all([...running.values()].map((delivery) => delivery.stop()));
      if (running.size > 0) await store.release();
    },
  };
}
