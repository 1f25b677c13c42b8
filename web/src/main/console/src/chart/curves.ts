/** Turns samples into the points and curves of a chart. */
import { durationMillis } from "../base/duration";
import { formatSample, markOf, type Mark } from "../base/format";
import {
  archive,
  archiveEntry,
  displayName,
  isState,
  remoteOf,
  variable,
} from "../base/plant";
import { now } from "../base/session";
import { functionTraits, modeTraits } from "../base/traits";
import type { Sample } from "../base/types";
import type { Source } from "./source";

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
  /** Whether it is drawn as a bar of states below the curves. */
  bar: boolean;
  min?: number;
  max?: number;
  bands: [number, number][];
  points: Point[];
  /** The x up to which the last value is drawn. */
  until?: number;
  /**
   * The longest time that one figure covers. An interval without samples has no figure, and stays a
   * gap.
   */
  interval?: number;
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
export const holdsValue = (source: Source) =>
  modeTraits(archive(source.archive)?.mode).holds === true;

/** The unit of the variable, or that of its figures. */
function unitOf({ function: figure, name, archive }: Source): string {
  const own = variable(name, archive).unit ?? "";
  const { unit = "{unit}" } = functionTraits(figure);
  // The integral of a variable without a unit is in "s", not in "·s".
  return own ? unit.split("{unit}").join(own) : unit.replace(/\{unit}·?/, "");
}

/**
 * The interval of an archive's figures. If the configuration names none, it is their smallest
 * distance.
 */
function intervalOf(source: Source, points: Point[]): number {
  const named = durationMillis(
    archiveEntry(source.archive)?.recording.interval ?? "",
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
  const inRange = !source.function || functionTraits(source.function).inRange;
  return {
    id: source.id,
    points,
    label:
      displayName(source.name, source.archive) +
      (source.function
        ? ` (${source.function}, ${source.archive})`
        : remoteOf(source.archive)
          ? ` (${source.archive})`
          : ""),
    unit: unitOf(source),
    interval: source.function ? intervalOf(source, points) : undefined,
    color:
      (!source.function && color) ||
      (COLOURS[index % COLOURS.length] as string),
    width: Number(width ?? 2),
    steps:
      Boolean(source.function) ||
      (line ? line === "steps" : holdsValue(source)),
    bar: isState(of) && !source.function,
    ...(inRange ? { min: number(min), max: number(max) } : {}),
    bands: source.function
      ? []
      : bands.map(({ low, high }) => [Number(low), Number(high)]),
    until:
      (holdsValue(source) ||
        (isState(of) && modeTraits(archive(source.archive)?.mode).periodic)) &&
      archive(source.archive)?.state === "running"
        ? now()
        : undefined,
    text: ({ sample }) =>
      formatSample(
        sample,
        source.function
          ? { ...of, unit: unitOf(source), states: undefined }
          : of,
      ),
  };
}

/** The index of the last point at or before x, or -1. The points must be sorted by x. */
export function indexAt(points: Point[], x: number): number {
  let [low, high] = [0, points.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((points[middle] as Point).x <= x) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
