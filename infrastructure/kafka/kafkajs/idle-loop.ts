import { innerModule } from "./replace-module.js";

interface RequestQueue {
  readonly pending: readonly unknown[];
  scheduleCheckPendingRequests: (this: RequestQueue) => void;
}

let patched = false;

/**
 * After each response, kafkajs 2.2.4 arms a timer with a negative delay that re-arms itself, so an
 * idle connection wakes the process every millisecond (tulios/kafkajs#1768). The timer is there to
 * send queued requests, and queueing one arms it, so it is not needed while the queue is empty.
 */
export function patchIdleLoop(): void {
  if (patched) return;
  patched = true;
  const exported = innerModule("network/requestQueue/index.js");
  const prototype: unknown = typeof exported === "function" ? exported.prototype : undefined;
  if (!isRequestQueue(prototype)) return;
  const schedule = prototype.scheduleCheckPendingRequests;
  prototype.scheduleCheckPendingRequests = function (): void {
    if (this.pending.length > 0) schedule.call(this);
  };
}

function isRequestQueue(value: unknown): value is RequestQueue {
  return typeof value === "object" && value !== null && "scheduleCheckPendingRequests" in value;
}
