import type { Answer } from "../api/request.js";
import { setText } from "./dom.js";

/** Not `disabled`, which would take the focus from a button just as it is pressed. */
export function setAvailable(button: HTMLElement, available: boolean): void {
  button.ariaDisabled = String(!available);
}

/** Runs `action` for a click or Enter, one at a time. The button's form must be valid. */
export function onPress(button: HTMLButtonElement, action: () => Promise<void>): void {
  button.addEventListener("click", (event) => {
    event.preventDefault();
    if (button.ariaDisabled === "true" || button.ariaBusy === "true") return;
    if (button.type === "submit" && button.form?.reportValidity() === false) return;
    button.ariaBusy = "true";
    void action().finally(() => (button.ariaBusy = "false"));
  });
}

export function tell<T>(notice: HTMLElement, answer: Answer<T>, describe: (value: T) => string): void {
  notice.classList.toggle("bad", !answer.ok);
  setText(notice, answer.ok ? describe(answer.value) : answer.why);
}
