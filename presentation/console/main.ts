import { startSearch } from "./account/search.js";
import { getStatus } from "./api/admin.js";
import { showGauges } from "./live/gauges.js";
import { showHealth } from "./live/health.js";
import { withReading, type Sample } from "./live/samples.js";
import { showDeadLetters, startDeadLetters } from "./repair/dead-letters.js";
import { showRebuild, startRebuilds } from "./repair/rebuild.js";
import { isLockedOut, startSession } from "./session.js";
import { byId } from "./view/dom.js";

const POLL_MS = 1_000;

startSession();
startSearch();
startDeadLetters();
startRebuilds();

let samples: Sample[] = [];
while (!isLockedOut()) {
  if (!document.hidden) await refresh();
  await new Promise((resolve) => setTimeout(resolve, POLL_MS));
}

async function refresh(): Promise<void> {
  const answer = await getStatus();
  if (isLockedOut()) return;
  const nowMs = performance.now();
  const status = answer.ok ? answer.value : null;
  samples = withReading(samples, status, nowMs);

  byId("panels").hidden = false;
  showHealth(answer, samples, nowMs);
  showGauges(samples, nowMs);
  if (status) showRebuild(status);
  void showDeadLetters(status?.deadLetters ?? null);
}
