/** What a curve is, and how its points are loaded. */
import { get, now, type Parameters } from "../base/api";
import { markOf, reading, type Mark } from "../base/format";
import {
  archive,
  archiveEntry,
  isState,
  remoteOf,
  title,
  variable,
} from "../base/plant";
import { t } from "../base/preferences";
import { HOUR, iso, millis, MINUTE, SECOND } from "../base/time";
import type { Sample, SamplePage } from "../base/types";

export const COLOURS = [
  "#1c7ed6",
  "#2f9e44",
  "#ae3ec9",
  "#0c8599",
  "#e64980",
  "#b08900",
  "#5c7cfa",
  "#e8590c",
  "#868e96",
  "#66a80f",
];
const SLICES = 500;
const MOST_FIGURES = 100_000;

/** A variable in an archive, written `A1:Oven.Temp`, or for a figure `H1/avg:Oven.Temp`. The archive may be `north:A1`, where no alias looks like an id. */
export interface Source {
  id: string;
  archive: string;
  function?: string;
  name: string;
}

export function sourceOf(id: string): Source {
  const [, archive = "", figure, name = id] =
    /^((?:(?![A-Z0-9]{2}:)\w+:)?[^:/]+)(?:\/(\w+))?:(.*)$/s.exec(id) ?? [];
  return { id, archive, function: figure, name };
}

export const idOf = (archive: string, name: string, figure?: string) =>
  `${archive}${figure ? `/${figure}` : ""}:${name}`;

/** `y` is null where a gap begins. */
export interface Point {
  x: number;
  y: number | null;
  mark?: Mark;
  sample: Sample;
}

export interface Curve {
  id: string;
  label: string;
  unit: string;
  color: string;
  width: number;
  steps: boolean;
  bar: boolean;
  min?: number;
  max?: number;
  bands: [number, number][];
  points: Point[];
  /** Up to where the last value lasts. */
  until?: number;
  /** How long a figure lasts at most; an interval without samples has none. */
  lasts?: number;
  text: (point: Point) => string;
}

export function pointOf(
  { archive }: Source,
  sample: Sample,
  x = Date.parse(sample.time),
): Point {
  const mark = markOf(sample);
  const y =
    mark === "bad" || sample.value === null
      ? NaN
      : isState(variable(sample.variable, archive)) &&
          typeof sample.value !== "number"
        ? Number(sample.value !== false)
        : Number(sample.value);
  return { x, y: Number.isFinite(y) ? y : null, mark, sample };
}

/** Whether a value lasts until the next one, however far off that is. */
export const holds = (source: Source) =>
  ["change", "change-all"].includes(archive(source.archive)?.mode ?? "");

/** As the server names the unit of a figure. */
function unitOf({ function: figure = "", name, archive }: Source): string {
  const unit = variable(name, archive).unit ?? "";
  if (/^(count|Count|NumberOf)/.test(figure)) return "";
  if (figure.startsWith("Total")) return unit ? `${unit}·s` : "s";
  return figure.startsWith("Duration")
    ? "ms"
    : figure.startsWith("Percent")
      ? "%"
      : unit;
}

/** The interval of figures. Where it is the source's cycle, their spacing shows it. */
function intervalOf(source: Source, points: Point[]): number {
  const named = millis(
    String(archiveEntry(source.archive)?.recording.interval),
  );
  const closest = points.reduce(
    (least, { x }, index) =>
      Math.min(least, x - (points[index - 1]?.x ?? -Infinity)),
    Infinity,
  );
  return named || (Number.isFinite(closest) ? closest : 0);
}

export function curveOf(source: Source, index: number, points: Point[]): Curve {
  const of = variable(source.name, source.archive);
  const { color, width, line, min, max, bands = [] } = of.display ?? {};
  const number = (text?: string) =>
    text === undefined ? undefined : Number(text);
  // A figure may be a count or a sum, for which the variable's own range means nothing.
  const alike =
    !source.function ||
    /^(avg|min|max|first|last)$|Average|imum|^Inter|^Start|^End/.test(
      source.function,
    );
  return {
    id: source.id,
    points,
    label:
      title(source.name, source.archive) +
      (source.function
        ? ` (${source.function}, ${source.archive})`
        : remoteOf(source.archive)
          ? ` (${source.archive})`
          : ""),
    unit: unitOf(source),
    lasts: source.function ? intervalOf(source, points) : undefined,
    color:
      (!source.function && color) ||
      (COLOURS[index % COLOURS.length] as string),
    width: Number(width ?? 2),
    steps:
      Boolean(source.function) || (line ? line === "steps" : holds(source)),
    bar: isState(of) && !source.function,
    ...(alike ? { min: number(min), max: number(max) } : {}),
    bands: source.function
      ? []
      : bands.map(({ low, high }) => [Number(low), Number(high)]),
    until:
      (holds(source) ||
        (isState(of) && archive(source.archive)?.mode === "cyclic")) &&
      archive(source.archive)?.state === "running"
        ? now()
        : undefined,
    text: ({ sample }) =>
      reading(
        sample,
        source.function
          ? { ...of, unit: unitOf(source), states: undefined }
          : of,
      ),
  };
}

export interface Loading {
  from: number;
  to: number;
  signal: AbortSignal;
  warnings: string[];
}

export async function readPage(
  source: Source,
  route: string,
  parameters: Parameters,
  { from, to, signal, warnings }: Loading,
) {
  const page = await get<SamplePage>(
    `archives/${encodeURIComponent(source.archive)}/${route}`,
    {
      variable: source.name,
      function: source.function,
      from: iso(from),
      to: iso(to + 1),
      ...parameters,
    },
    signal,
  );
  warnings.push(...page.warnings.map(({ detail }) => detail));
  return page;
}

export async function readAll(
  source: Source,
  loading: Loading,
): Promise<Sample[]> {
  const page = await readPage(
    source,
    "samples",
    { bounds: true, limit: MOST_FIGURES },
    loading,
  );
  if (page.next)
    loading.warnings.push(
      t(
        `${source.name}: only the beginning is shown; take a shorter range.`,
        `${source.name}: Nur der Anfang wird gezeigt; wählen Sie einen kürzeren Zeitraum.`,
      ),
    );
  return page.samples;
}

/** Round slices keep a moving curve from shimmering, and end where the server's blocks end, which it then need not decode. */
function sliceOf(span: number): number {
  const least = span / SLICES;
  const unit =
    [HOUR, 10 * MINUTE, MINUTE, 10 * SECOND, SECOND, 100, 10].find(
      (each) => each <= least,
    ) ?? 1;
  return Math.max(1, Math.ceil(least / unit)) * unit;
}

/** Few enough to draw, with every peak, and with the neighbours that a line runs to beyond the edges. */
export async function readTrend(
  source: Source,
  loading: Loading,
): Promise<Sample[]> {
  if (source.function) return readAll(source, loading);
  if (isState(variable(source.name, source.archive)))
    return (await readPage(source, "states", {}, loading)).samples;
  const { from, to } = loading;
  const slice = sliceOf(to - from);
  const [first, last] = [Math.floor(from / slice), Math.floor(to / slice)];
  const { samples } = await readPage(
    source,
    "aggregates",
    { function: "trend", points: 4 * (last - first + 1) },
    { ...loading, from: first * slice, to: (last + 1) * slice - 1 },
  );
  const [start, end] = [
    Date.parse(samples[0]?.time ?? ""),
    Date.parse(samples.at(-1)?.time ?? ""),
  ];
  const [before, after] = await Promise.all([
    start <= from + slice
      ? undefined
      : readPage(
          source,
          "samples",
          { bounds: true, limit: 1 },
          { ...loading, from: first * slice, to: first * slice },
        ),
    end >= to - slice || to > now() - 2000
      ? undefined
      : readPage(
          source,
          "samples",
          { limit: 1 },
          { ...loading, from: (last + 1) * slice, to: now() + slice },
        ),
  ]);
  return [
    ...(before?.samples.filter(
      ({ time }) => Date.parse(time) < first * slice,
    ) ?? []),
    ...samples,
    ...(after?.samples ?? []),
  ];
}

/** The last point at or before x, in points that are sorted by it. */
export function indexAt(points: Point[], x: number): number {
  let [low, high] = [0, points.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((points[middle] as Point).x <= x) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
