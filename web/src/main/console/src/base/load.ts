import { useEffect, useState } from "preact/hooks";
import { awaitServer, messageOf } from "./api";
import { offline, session } from "./session";
import { Store } from "./store";

const changes = new Store(0);

/** Makes every `useLoad` load again. Call it after a change on the server. */
export const refresh = () => changes.set(changes.value + 1);

export interface Loaded<T> {
  /** The last answer, which stays while the next one loads. */
  data?: T;
  error?: string;
  /** Whether there is no answer yet for the current key. */
  busy: boolean;
}

/**
 * Loads whenever the key changes, and again `every` ms after each answer. It pauses while the
 * server is offline.
 */
export function useLoad<T>(
  load: (signal: AbortSignal) => Promise<T>,
  key: unknown,
  every?: number,
): Loaded<T> {
  const [state, setState] = useState<{ data?: T; error?: string; id?: string }>(
    {},
  );
  const id = JSON.stringify(key);
  const reachable = !offline.value && Boolean(session.value?.user);
  useEffect(() => {
    const abort = new AbortController();
    let timer: number | undefined;
    let timeLimit: number | undefined;
    const poll = async () => {
      const start = performance.now();
      // If the server hangs, it counts as offline. Otherwise old data would look current.
      if (timeLimit) timer = setTimeout(awaitServer, timeLimit);
      try {
        const data = await load(abort.signal);
        if (!abort.signal.aborted) setState({ data, id });
      } catch (failure) {
        // The frame reports an offline server or an ended session, and the shown data stays.
        if (!abort.signal.aborted && !offline.value && session.value?.user)
          setState({ error: messageOf(failure), id });
      }
      clearTimeout(timer);
      timeLimit = 10_000 + 5 * (performance.now() - start);
      if (every && !abort.signal.aborted) timer = setTimeout(poll, every);
    };
    if (reachable) void poll();
    return () => {
      abort.abort();
      clearTimeout(timer);
    };
  }, [id, reachable, changes.value]);
  return {
    data: state.data,
    error: state.id === id ? state.error : undefined,
    busy: state.id !== id,
  };
}
