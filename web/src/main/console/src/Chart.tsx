import { useEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";

/** How many curve colours the style sheet has. */
export const COLOURS = 8;
const HEIGHT = 380;

export interface Curve {
  name: string;
  unit: string;
  stepped: boolean;
  colour: number;
  points: [number[], (number | null)[]];
}

/** Curves over time, with an axis for each unit. Times are seconds. */
export function Chart({
  curves,
  from,
  to,
}: {
  curves: Curve[];
  from: number;
  to: number;
}) {
  const frame = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(null);
  const shape = JSON.stringify(
    curves.map(({ name, unit, stepped, colour }) => [
      name,
      unit,
      stepped,
      colour,
    ]),
  );

  useEffect(() => {
    const element = frame.current as HTMLDivElement;
    const chart = new uPlot(
      options(curves, element.clientWidth),
      [[], ...curves.map(() => [])],
      element,
    );
    const resize = new ResizeObserver(() =>
      chart.setSize({ width: element.clientWidth, height: HEIGHT }),
    );
    resize.observe(element);
    plot.current = chart;
    return () => {
      resize.disconnect();
      chart.destroy();
    };
  }, [shape]);

  useEffect(() => {
    plot.current?.setData(
      curves.length > 0 ? uPlot.join(curves.map(({ points }) => points)) : [[]],
      false,
    );
    plot.current?.setScale("x", { min: from, max: to });
  });

  return (
    <div
      ref={frame}
      class="chart"
      role="img"
      aria-label={`Trend of ${curves.map(({ name }) => name).join(", ")}`}
    />
  );
}

function options(curves: Curve[], width: number): uPlot.Options {
  const colour = (name: string) => () =>
    getComputedStyle(document.body).getPropertyValue(name);
  const axis = {
    stroke: colour("--quiet"),
    ticks: { show: false },
    grid: { stroke: colour("--line"), width: 1 },
  };
  const units = [...new Set(curves.map(({ unit }) => unit))];
  return {
    width,
    height: HEIGHT,
    legend: { show: false },
    cursor: { show: false },
    series: [
      {},
      ...curves.map((curve) => ({
        scale: `unit ${curve.unit}`,
        stroke: colour(`--curve-${curve.colour}`),
        width: 1.75,
        points: { show: false },
        ...(curve.stepped && { paths: uPlot.paths.stepped?.({ align: 1 }) }),
      })),
    ],
    axes: [
      {
        ...axis,
        space: 90,
        values: (_, ticks) =>
          ticks.map((tick) =>
            new Date(tick * 1000).toLocaleTimeString([], { hour12: false }),
          ),
      },
      ...units.map((unit, index) => ({
        ...axis,
        scale: `unit ${unit}`,
        side: index === 0 ? 3 : 1,
        size: 72,
        grid: { ...axis.grid, show: index === 0 },
        values: (_: uPlot, ticks: number[]) =>
          ticks.map((tick) => `${tick} ${unit}`),
      })),
    ],
  };
}
