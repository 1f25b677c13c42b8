import { call, type Page, type Sample, type Variable } from "./api";

/** Samples arrive a little late, so each load reads this far back again. */
const OVERLAP_MS = 5000;

/** How far back the value at the left edge of an on-change curve is looked for. */
const LOOK_BACK = 2;
const MAX_PAGES = 10;

export interface Window {
  samples: Sample[];
  warnings: string[];
  now: number;
}

/** Returns a loader that keeps the last minutes of some variables up to date. */
export function follow(
  archive: string,
  variables: string[],
  spanMs: number,
): () => Promise<Window> {
  let samples: Sample[] = [];
  return async () => {
    const now = Date.now();
    const oldest = new Date(now - spanMs * LOOK_BACK).toISOString();
    const newest = samples.at(-1);
    const from = newest
      ? new Date(
          Math.min(now, Date.parse(newest.time)) - OVERLAP_MS,
        ).toISOString()
      : oldest;
    const query = new URLSearchParams([
      ["from", from],
      ["limit", "50000"],
      ...variables.map((name) => ["variable", name]),
    ]);
    let loaded = samples.filter(({ time }) => time >= oldest && time < from);
    const warnings = new Set<string>();
    for (let pages = 0; variables.length > 0 && pages < MAX_PAGES; pages++) {
      const page = await call<Page>(
        "GET",
        `archives/${archive}/samples?${query}`,
      );
      loaded = loaded.concat(page.samples);
      page.warnings.forEach(({ detail }) => warnings.add(detail));
      if (page.next === null) break;
      query.set("cursor", page.next);
    }
    samples = loaded;
    return { samples, warnings: [...warnings], now };
  };
}

/** A sample as people read it: its state text, its value and unit, or what is wrong with it. */
export function shown(sample: Sample, { unit, states }: Variable): string {
  if (isBad(sample))
    return sample.status.filter((bit) => !bit.startsWith("T_")).join(" ");
  const state = Object.entries(states ?? {}).find(
    ([key]) =>
      key === String(sample.value) || Number(key) === Number(sample.value),
  );
  return state?.[1] ?? `${sample.value} ${unit ?? ""}`;
}

function isBad({ status }: Sample): boolean {
  return status.includes("INVALID") || status.includes("OFF");
}

/** Times in seconds and values, with null for a gap. With `holdUntil`, the last value lasts until then. */
export function points(
  samples: Sample[],
  holdUntil?: number,
): [number[], (number | null)[]] {
  const byTime = new Map<number, number | null>();
  let last: number | null = null;
  for (const sample of samples) {
    const time = Date.parse(sample.time) / 1000;
    const value =
      sample.value === null || isBad(sample) ? NaN : Number(sample.value);
    const next = Number.isFinite(value) ? value : null;
    // A held value lasts right up to the gap.
    if (holdUntil !== undefined && next === null && last !== null)
      byTime.set(time - 0.0005, last);
    byTime.set(time, next);
    last = next;
  }
  const times = [...byTime.keys()].sort((a, b) => a - b);
  if (holdUntil !== undefined && holdUntil > (times.at(-1) ?? Infinity)) {
    times.push(holdUntil);
    byTime.set(holdUntil, last);
  }
  return [times, times.map((time) => byTime.get(time) ?? null)];
}
