import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { formatDuration } from "../base/duration";
import { formatRounded } from "../base/format";
import { preferences, t } from "../base/preferences";
import { displayZone, formatTime } from "../base/time";
import { word } from "../base/words";
import { axesOf, plotSetupOf, type XAxis } from "./axes";
import { nearestPoint, pointAt } from "./cursor";
import { indexAt, type Curve } from "./curves";
import { listen, onKey, type Gestures } from "./gestures";
import { scaleOf, type Scene } from "./paint";

const SIGNS = { bad: "×", substitute: "○", corrected: "■" } as const;

/** Draws curves. The legend shows their values at the cursor, or else their last values. */
export function Chart({
  along,
  onRange,
  tools,
  ...scene
}: Scene & {
  along: XAxis;
  onRange: (from: number, to: number, ongoing: boolean) => void;
  tools?: (curve: Curve) => ComponentChildren;
}) {
  const { curves, from, to } = scene;
  const frame = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(null);
  const [cursor, point] = useState<number>();
  const [selection, select] = useState<[number, number]>();
  const gestures: Gestures = {
    point,
    select,
    show: (start, end, ongoing) =>
      onRange(from + start * (to - from), from + end * (to - from), ongoing),
  };
  const latest = useRef({ scene, gestures });
  latest.current = { scene, gestures };

  const shape = JSON.stringify([
    axesOf(curves).map(scaleOf),
    curves.map(({ bar, color }) => [bar, color]),
    along,
    displayZone(),
    preferences.value,
    document.documentElement.dataset.theme,
  ]);
  useLayoutEffect(() => {
    const element = frame.current as HTMLDivElement;
    const size = () => ({
      width: element.clientWidth,
      height: element.clientHeight,
    });
    const chart = new uPlot(
      ...plotSetupOf(() => latest.current.scene, along, size()),
      element,
    );
    listen(chart.over, () => latest.current.gestures);
    const resize = new ResizeObserver(() => chart.setSize(size()));
    resize.observe(element);
    plot.current = chart;
    return () => {
      resize.disconnect();
      chart.destroy();
    };
  }, [shape]);
  useLayoutEffect(
    () => plot.current?.setData(plot.current.data),
    [curves, from, to],
  );
  useLayoutEffect(() => {
    const { style } = (plot.current as uPlot).over;
    const [start, end] = selection ?? [cursor ?? -1, cursor ?? -1];
    style.setProperty("--from", String(start));
    style.setProperty("--to", String(end));
  });

  const x = from + (cursor ?? 1) * (to - from);
  const pointOf = (curve: Curve) =>
    typeof along === "object"
      ? nearestPoint(curve, cursor === undefined ? undefined : x)
      : cursor === undefined
        ? curve.points[indexAt(curve.points, to)]
        : pointAt(curve, x, (to - from) / 50);
  const place =
    along === "time"
      ? formatTime(x, to - from < 600_000)
      : along === "offset"
        ? formatDuration(x)
        : `${formatRounded(x)} ${along.unit}`;
  return (
    <div class="chart">
      <div
        ref={frame}
        class="plot"
        role="img"
        tabIndex={0}
        onKeyDown={(event) => onKey(event, cursor, gestures)}
        aria-label={t(
          "Chart. Arrows move the cursor, with Shift the range; plus and minus zoom.",
          "Diagramm. Pfeile bewegen den Cursor, mit Umschalt den Bereich; Plus und Minus zoomen.",
        )}
      />
      <div class="bar quiet">
        <span class="cursor">
          {cursor === undefined ? t("Last values", "Letzte Werte") : place}
        </span>
        <span class="end">
          {Object.entries(SIGNS)
            .map(([mark, sign]) => `${sign} ${word(mark)}`)
            .join("  ·  ")}
        </span>
      </div>
      <ul class="legend">
        {curves.map((curve) => {
          const shown = pointOf(curve);
          return (
            <li key={curve.id}>
              <i style={{ background: curve.color }} />
              <span class="name" title={curve.label}>
                {curve.label}
              </span>
              <b
                class="value"
                title={shown && formatTime(shown.sample.time, true)}
              >
                {shown?.mark && `${SIGNS[shown.mark]} `}
                {shown ? curve.text(shown) : "–"}
              </b>
              {tools?.(curve)}
            </li>
          );
        })}
      </ul>
    </div>
  );
}
