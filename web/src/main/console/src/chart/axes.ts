import uPlot from "uplot";
import { DAY, formatDuration, HOUR, MINUTE, SECOND } from "../base/duration";
import { formatRounded } from "../base/format";
import { displayZone, formatDate, wallClock } from "../base/time";
import type { Curve } from "./curves";
import {
  BAR_HEIGHT,
  LOT_STRIP_HEIGHT,
  paint,
  scaleOf,
  themeColour,
  type Scene,
} from "./paint";

/**
 * What the x axis shows: the time, the time since a lot's start, or another variable with this
 * unit.
 */
export type XAxis = "time" | "offset" | { unit: string };

const STEPS = [
  1,
  2,
  5,
  10,
  20,
  50,
  100,
  200,
  500,
  ...[SECOND, MINUTE].flatMap((unit) =>
    [1, 2, 5, 10, 15, 30].map((n) => n * unit),
  ),
  ...[1, 2, 3, 6, 12].map((n) => n * HOUR),
  ...[1, 2, 5, 10, 15, 30, 60, 90, 180, 365, 730, 1825, 3650, 9125, 18_250].map(
    (n) => n * DAY,
  ),
];

/** The first curve of each y axis. */
export const axesOf = (curves: Curve[]) =>
  [
    ...new Map(
      curves
        .filter(({ bar }) => !bar)
        .reverse()
        .map((curve) => [scaleOf(curve), curve]),
    ).values(),
  ].sort((a, b) => curves.indexOf(a) - curves.indexOf(b));

function clockLabels(
  _: uPlot,
  ticks: number[],
  __: number,
  ___: number,
  step: number,
): string[] {
  return ticks.map((tick, index) => {
    if (step >= DAY) return formatDate(tick);
    const clock = wallClock(tick).slice(
      11,
      step < SECOND ? 23 : step < MINUTE ? 19 : 16,
    );
    return index === 0 || formatDate(tick) !== formatDate(ticks[index - 1] ?? 0)
      ? `${clock}\n${formatDate(tick)}`
      : clock;
  });
}

function extent(
  { curves }: Scene,
  { min, max }: Curve,
  scale: string,
): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const { y } of curves
    .filter((curve) => !curve.bar && scaleOf(curve) === scale)
    .flatMap(({ points }) => points)) {
    if (y !== null) [low, high] = [Math.min(low, y), Math.max(high, y)];
  }
  const [from, to] =
    low > high
      ? [0, 1]
      : (uPlot.rangeNum(low, high, 0.08, true) as [number, number]);
  return [
    min ?? Math.min(from, (max ?? Infinity) - 1e-9),
    max ?? Math.max(to, (min ?? -Infinity) + 1e-9),
  ];
}

/**
 * The options and data for uPlot, which draws only the axes. It gets an empty series for each axis,
 * and takes the ranges from the scene.
 */
export function plotSetupOf(
  scene: () => Scene,
  along: XAxis,
  size: { width: number; height: number },
): [uPlot.Options, uPlot.AlignedData] {
  const { curves } = scene();
  const axes = axesOf(curves);
  const look = {
    stroke: themeColour("quiet"),
    font: "11px system-ui, sans-serif",
    labelFont: "600 11px system-ui, sans-serif",
    ticks: { show: false },
    grid: { stroke: themeColour("grid"), width: 1 },
  };
  const numbers = (_: uPlot, ticks: number[]) => ticks.map(formatRounded);
  const x: uPlot.Axis =
    along === "time"
      ? { values: clockLabels, incrs: STEPS, space: 84, size: 40 }
      : along === "offset"
        ? {
            values: (_, ticks) => ticks.map(formatDuration),
            incrs: STEPS,
            space: 90,
            size: 28,
          }
        : {
            values: numbers,
            space: 70,
            size: 28,
            label: along.unit,
            labelSize: 16,
          };
  const options: uPlot.Options = {
    ...size,
    ms: 1,
    legend: { show: false },
    cursor: { show: false },
    tzDate: (time) => uPlot.tzDate(new Date(time), displayZone()),
    padding: [
      LOT_STRIP_HEIGHT + 2,
      axes.length > 1 ? 0 : 36,
      curves.filter(({ bar }) => bar).length * BAR_HEIGHT,
      axes.length > 0 ? 0 : 36,
    ],
    scales: {
      x: { time: along === "time", range: () => [scene().from, scene().to] },
      ...Object.fromEntries(
        axes.map((curve) => [
          scaleOf(curve),
          { range: () => extent(scene(), curve, scaleOf(curve)) },
        ]),
      ),
    },
    series: [
      {},
      ...axes.map((curve) => ({
        scale: scaleOf(curve),
        paths: () => null,
        points: { show: false },
      })),
    ],
    axes: [
      { ...look, ...x },
      ...axes.map((curve, index) => ({
        ...look,
        scale: scaleOf(curve),
        side: index % 2 ? 1 : 3,
        values: numbers,
        label: curve.unit,
        labelSize: curve.unit ? 16 : 0,
        size: (_: uPlot, labels: string[] | null) =>
          16 + 6.5 * Math.max(3, ...(labels ?? []).map((each) => each.length)),
        stroke:
          axes.length > 1 &&
          curves.filter(
            (other) => !other.bar && scaleOf(other) === scaleOf(curve),
          ).length === 1
            ? curve.color
            : look.stroke,
        grid: { ...look.grid, show: index === 0 },
      })),
    ],
    hooks: { draw: [(plot) => paint(plot, scene())] },
  };
  return [options, [[0, 1], ...axes.map(() => [0, 1])]];
}
