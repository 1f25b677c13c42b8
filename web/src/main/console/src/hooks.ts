import { useEffect, useState } from "preact/hooks";
import { messageOf } from "./api";

/** Loads now, and again a while after each answer, for as long as the key stays the same. */
export function usePolling<T>(
  makeLoader: () => () => Promise<T>,
  everyMs: number,
  key: unknown,
): { data?: T; error?: string } {
  const [state, setState] = useState<{ data?: T; error?: string }>({});
  useEffect(() => {
    const load = makeLoader();
    let timer: number | undefined;
    let current = true;
    const poll = async () => {
      try {
        const data = await load();
        if (current) setState({ data });
      } catch (failure) {
        if (current)
          setState(({ data }) => ({ data, error: messageOf(failure) }));
      }
      if (current) timer = setTimeout(poll, everyMs);
    };
    void poll();
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [key]);
  return state;
}

/** The view lives in the address bar, so that a link shows a colleague the same thing. */
export function useView(): [
  URLSearchParams,
  (changes: Record<string, string[]>) => void,
] {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = () => setHash(location.hash);
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  const change = (changes: Record<string, string[]>) => {
    const next = new URLSearchParams(location.hash.slice(1));
    for (const [key, values] of Object.entries(changes)) {
      next.delete(key);
      values.forEach((value) => next.append(key, value));
    }
    location.hash = next.toString();
    setHash(location.hash);
  };
  return [new URLSearchParams(hash.slice(1)), change];
}
