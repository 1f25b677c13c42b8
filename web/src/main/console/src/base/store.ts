import { useEffect, useState } from "preact/hooks";

const listeners = new Set<() => void>();

/**
 * A value that the whole console shares. There are few stores, so each change simply renders the
 * whole page again.
 */
export class Store<T> {
  constructor(public value: T) {}

  set(value: T): void {
    this.value = value;
    listeners.forEach((listener) => listener());
  }
}

/** Renders the calling component again whenever any store changes. */
export function useStores(): void {
  const [, setRound] = useState(0);
  useEffect(() => {
    const draw = () => setRound((round) => round + 1);
    listeners.add(draw);
    draw();
    return () => listeners.delete(draw);
  }, []);
}
