const STORED_AS = "accountd.adminKey";

export const storedKey = (): string | null => sessionStorage.getItem(STORED_AS);

/** Reloads the page, so that nothing read with one key is still there under the next. */
export function changeKey(key: string | null): void {
  if (key === null) sessionStorage.removeItem(STORED_AS);
  else sessionStorage.setItem(STORED_AS, key);
  location.reload();
}

let tell: (why: string) => void;

/** Resolves once the API has asked for a key, to why the last one would not do. */
export const keyNeeded = new Promise<string>((resolve) => (tell = resolve));

export function askForKey(status: 401 | 403): void {
  const why =
    status === 401 ? "That key was not accepted." : "That key has neither the read nor the admin scope.";
  tell(storedKey() === null ? "" : why);
  sessionStorage.removeItem(STORED_AS);
}
