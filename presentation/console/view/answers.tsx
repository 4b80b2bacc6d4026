import type { ComponentChildren, VNode } from "preact";
import { useEffect, useState, useContext } from "preact/hooks";
import type { Answer } from "../api/request.js";
import { type Route, CurrentRoute } from "../router.js";

/** Undefined while it is awaited. It is read again on every navigation, and when `key` changes. */
export function useAnswer<T>(
  read: (route: Route) => Promise<Answer<T>>,
  key?: unknown,
): Answer<T> | undefined {
  const route = useContext(CurrentRoute);
  const [answer, setAnswer] = useState<Answer<T>>();
  useEffect(() => {
    // So that a slow answer cannot replace that of a later question.
    let isWanted = true;
    setAnswer(undefined);
    void read(route).then((given) => isWanted && setAnswer(given));
    return () => {
      isWanted = false;
    };
  }, [route, key]);
  return answer;
}

/** For what many cells of a view need. Each key is read once for each navigation. */
export function oncePerView<T>(read: (key: string) => Promise<T>): (route: Route, key: string) => Promise<T> {
  const byRoute = new WeakMap<Route, Map<string, Promise<T>>>();
  return (route, key) => {
    const known = byRoute.get(route) ?? new Map<string, Promise<T>>();
    const value = known.get(key) ?? read(key);
    byRoute.set(route, known.set(key, value));
    return value;
  };
}

export function Loaded<T>({
  answer,
  children,
}: {
  readonly answer: Answer<T> | undefined;
  readonly children: (value: T) => ComponentChildren;
}): VNode {
  if (answer === undefined) return <p class="notice">Loading…</p>;
  return answer.ok ? (
    <>{children(answer.value)}</>
  ) : (
    <p class="notice bad" role="alert">
      {answer.why}
    </p>
  );
}
