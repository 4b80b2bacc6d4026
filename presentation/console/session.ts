import { byId, setText } from "./view/dom.js";

const STORED_AS = "accountd.adminKey";

const form = byId("sign-in", HTMLFormElement);
const field = byId("admin-key", HTMLInputElement);
const signOut = byId("sign-out", HTMLButtonElement);

export const adminKey = (): string | null => sessionStorage.getItem(STORED_AS);

export const isLockedOut = (): boolean => !form.hidden;

/** Both reload the page, so that nothing read with one key is still there under the next. */
export function startSession(): void {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    sessionStorage.setItem(STORED_AS, field.value.trim());
    location.reload();
  });
  signOut.addEventListener("click", () => {
    sessionStorage.removeItem(STORED_AS);
    location.reload();
  });
  signOut.hidden = adminKey() === null;
}

export function askForKey(status: 401 | 403): void {
  if (isLockedOut()) return;
  const why = status === 401 ? "That key was not accepted." : "That key is not an admin key.";
  const wasRefused = adminKey() !== null;
  sessionStorage.removeItem(STORED_AS);
  byId("panels").hidden = byId("verdict").hidden = signOut.hidden = true;
  form.hidden = false;
  if (wasRefused) setText(byId("sign-in-notice"), why);
  field.focus();
}
