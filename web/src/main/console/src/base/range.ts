import { param, setParams } from "./address";
import { durationMillis } from "./duration";
import { now } from "./session";

/**
 * A time range: the duration `last` up to now, or `from` and `to`. With no key it means all time.
 */
export interface Range {
  last?: string;
  from?: string;
  to?: string;
}

/** The range in the address bar. If there is none, it is the duration `otherwise` up to now. */
export function currentRange(otherwise?: string): Range {
  const [from, to] = [param("from"), param("to")];
  if (Date.parse(from) < Date.parse(to)) return { from, to };
  return {
    last: durationMillis(param("last")) > 0 ? param("last") : otherwise,
  };
}

export function boundsOf({
  last,
  from = "",
  to = "",
}: Range): [number, number] {
  const end = now();
  return last
    ? [end - durationMillis(last), end]
    : [Date.parse(from), Date.parse(to)];
}

export function showRange(range: Range, inPlace = false): void {
  setParams(
    { last: null, from: null, to: null, cursor: null, ...range },
    inPlace,
  );
}
