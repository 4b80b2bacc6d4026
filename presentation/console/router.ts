import { createContext } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

/** Views are told apart by the URL's fragment. That works under any prefix, and keeps searches out of proxies' logs. */
export interface Route {
  readonly path: readonly string[];
  readonly query: Query;
}

export type Query = Readonly<Record<string, string | undefined>>;

/** Leaves out what is empty. */
export function queryString(query: Query): string {
  const text = String(
    new URLSearchParams(Object.entries(query).flatMap(([name, value]) => (value ? [[name, value]] : []))),
  );
  return text && `?${text}`;
}

export const linkTo = (path: readonly string[], query: Query = {}): string =>
  `#/${path.map(encodeURIComponent).join("/")}${queryString(query)}`;

function currentRoute(): Route {
  const [, path = "", query] = /^#?\/?([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  try {
    return {
      path: path.split("/").filter(Boolean).map(decodeURIComponent),
      query: Object.fromEntries(new URLSearchParams(query)),
    };
  } catch {
    return { path: [path], query: {} };
  }
}

export function useRoute(): Route {
  const [route, setRoute] = useState(currentRoute);
  useLayoutEffect(() => {
    const onChange = (): void => setRoute(currentRoute());
    addEventListener("hashchange", onChange);
    return () => removeEventListener("hashchange", onChange);
  }, []);
  return route;
}

/** Going to where one already is reads it afresh. */
export function go(link: string): void {
  if (link === location.hash) dispatchEvent(new HashChangeEvent("hashchange"));
  else location.hash = link;
}

/** A new object on every navigation, which makes each view read its data again. */
export const CurrentRoute = createContext(currentRoute());
