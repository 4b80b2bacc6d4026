import { pause } from "../../../application/runtime/pause.js";

const POLL_MS = 25;
// Long enough for crash recovery, or a last checkpoint, on a slow disk.
const PATIENCE_MS = 10 * 60_000;

export async function waitUntil(what: string, isDone: () => Promise<boolean>): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  while (!(await isDone())) {
    if (performance.now() > deadline) throw new Error(`Gave up waiting until ${what}.`);
    await pause(POLL_MS);
  }
}
