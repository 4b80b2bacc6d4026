import { cancelRebuild, startRebuild, type Status } from "../api/admin.js";
import { onPress, setAvailable, tell } from "../view/actions.js";
import { byId, setText } from "../view/dom.js";
import { count, storeName } from "../view/format.js";

const start = byId("rebuild-start", HTMLButtonElement);
const cancel = byId("rebuild-cancel", HTMLButtonElement);
const rate = byId("rebuild-rate", HTMLInputElement);
const bar = byId("rebuild-bar", HTMLProgressElement);
const notice = byId("rebuild-notice");

/** The generation whose switch is to be announced. */
let awaited: number | undefined;

export function startRebuilds(): void {
  onPress(start, async () => {
    const answer = await startRebuild(rate.value === "" ? undefined : rate.valueAsNumber);
    if (answer.ok) awaited = answer.value.generation;
    tell(notice, answer, ({ generation }) => `Began generation ${generation}.`);
  });
  onPress(cancel, async () => {
    tell(notice, await cancelRebuild(), ({ cancelled }) =>
      cancelled ? "The rebuild was cancelled." : "There was no rebuild to cancel.",
    );
  });
}

export function showRebuild({ readModel, rebuild }: Status): void {
  const { store, generation, condition } = readModel;
  setText(byId("generation"), generation === null ? "No generation" : `Generation ${generation}`);
  setText(byId("read-model"), `In ${storeName(store)}, ${condition}.`);
  setText(start, rebuild?.running === false ? "Resume rebuild" : "Start rebuild");
  setAvailable(start, rebuild?.running !== true);
  setAvailable(cancel, rebuild !== null);
  byId("rebuild-progress").hidden = rebuild === null;

  if (rebuild) {
    const phase = rebuild.phase === "copying" ? "Copying" : "Checking";
    bar.value = rebuild.done / Math.max(1, rebuild.total);
    setText(
      byId("rebuild-phase"),
      `${rebuild.running ? phase : "Interrupted:"} generation ${rebuild.generation}`,
    );
    setText(byId("rebuild-done"), `${count(rebuild.done)} of ${count(rebuild.total)}`);
  } else if (generation === awaited) {
    awaited = undefined;
    tell(notice, { ok: true, value: generation }, (serving) => `Generation ${serving} now serves reads.`);
  }
}
