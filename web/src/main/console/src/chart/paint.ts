/** Draws into uPlot's frame what it has no series for: curves with marks, bands, lots and state bars. */
import type uPlot from "uplot";
import type { Mark } from "../base/format";
import { COLOURS, type Curve, type Point } from "./curves";

export const BAR = 38;
export const LOT_STRIP = 20;

export interface Band {
  name: string;
  from: number;
  to: number;
}
export interface Scene {
  curves: Curve[];
  lots: Band[];
  from: number;
  to: number;
}

export const tone = (name: string) =>
  getComputedStyle(document.body).getPropertyValue(`--${name}`);

/** Curves share an axis if they have the same unit and display range. */
export const scaleOf = ({ unit, min, max }: Curve) => `y ${min} ${max} ${unit}`;

export function paint(plot: uPlot, { curves, lots }: Scene): void {
  const pen = plot.ctx;
  const ratio = devicePixelRatio;
  const { left, top, width, height } = plot.bbox;
  const area = {
    left: left / ratio,
    top: top / ratio,
    width: width / ratio,
    height: height / ratio,
  };
  // Far beyond the edge a canvas loses precision.
  const xOf = (x: number) =>
    area.left + Math.max(-1e6, Math.min(1e6, plot.valToPos(x, "x")));
  pen.save();
  pen.scale(ratio, ratio);
  pen.font = "11px system-ui, sans-serif";
  pen.textAlign = "left";
  pen.textBaseline = "middle";
  pen.beginPath();
  pen.rect(area.left, 0, area.width, plot.height);
  pen.clip();

  const block = (
    from: number,
    to: number,
    y: number,
    tall: number,
    colour: string,
    alpha: number,
    text = "",
  ) => {
    const [start, end] = [
      Math.max(area.left, xOf(from)),
      Math.min(area.left + area.width, xOf(to)),
    ];
    pen.globalAlpha = alpha;
    pen.fillStyle = colour;
    if (end > start) pen.fillRect(start, y, end - start, tall);
    pen.globalAlpha = 1;
    if (
      text &&
      end - start > 16 &&
      pen.measureText(text).width < end - start - 8
    ) {
      pen.fillStyle = tone("text");
      pen.fillText(text, start + 4, y + tall / 2 + 1);
    }
  };

  const [quiet, accent] = [tone("quiet"), tone("accent")];
  lots.forEach(({ name, from, to }, index) => {
    block(
      from,
      to,
      area.top - LOT_STRIP,
      LOT_STRIP - 3,
      accent,
      index % 2 ? 0.28 : 0.14,
      name,
    );
    if (index % 2 && lots.length < 60)
      block(from, to, area.top, area.height, quiet, 0.06);
  });

  const bars = curves.filter(({ bar }) => bar);
  bars.forEach((curve, row) => {
    const y = plot.height - (bars.length - row) * BAR;
    pen.fillStyle = quiet;
    pen.fillText(curve.label, area.left, y + 8);
    const states = [
      ...new Set(curve.points.map(({ sample }) => sample.value)),
    ].sort();
    const places = new Map(states.map((state, place) => [state, place]));
    curve.points.forEach((point, index) => {
      const { value } = point.sample;
      const colour =
        value === false
          ? quiet
          : value === true
            ? curve.color
            : (COLOURS[(places.get(value) ?? 0) % COLOURS.length] as string);
      const end = curve.points[index + 1]?.x ?? curve.until ?? point.x;
      if (point.y !== null)
        block(
          point.x,
          end,
          y + 16,
          BAR - 19,
          colour,
          value === false ? 0.12 : 0.4,
          curve.text(point),
        );
      if (point.mark && point.y !== null)
        mark(pen, point.mark, xOf(point.x), y + 25, curve.color, tone("panel"));
    });
  });

  pen.beginPath();
  pen.rect(area.left, area.top, area.width, area.height);
  pen.clip();
  for (const curve of curves.filter(({ bar }) => !bar)) {
    const yOf = (y: number) => area.top + plot.valToPos(y, scaleOf(curve));
    for (const [low, high] of curve.bands)
      block(
        -Infinity,
        Infinity,
        yOf(high),
        yOf(low) - yOf(high),
        curve.color,
        0.09,
      );
    line(pen, curve, xOf, yOf);
  }
  pen.restore();
}

function line(
  pen: CanvasRenderingContext2D,
  { points, steps, until, lasts, color, width }: Curve,
  xOf: (x: number) => number,
  yOf: (y: number) => number,
): void {
  pen.strokeStyle = color;
  pen.lineWidth = points.length > 1000 ? width * 0.6 : width * 0.85;
  pen.lineJoin = "round";
  pen.beginPath();
  let held: number | null = null;
  for (const [index, { x, y }] of points.entries()) {
    if (steps && held !== null) pen.lineTo(xOf(x), yOf(held));
    if (y !== null) pen[held === null ? "moveTo" : "lineTo"](xOf(x), yOf(y));
    held = y;
    // Days and months differ a little in length.
    if (
      y !== null &&
      lasts !== undefined &&
      (points[index + 1]?.x ?? Infinity) - x > lasts * 1.5
    ) {
      pen.lineTo(xOf(x + lasts), yOf(y));
      held = null;
    }
  }
  if (held !== null && until !== undefined) pen.lineTo(xOf(until), yOf(held));
  pen.stroke();

  const ground = tone("panel");
  let last = -Infinity;
  points.forEach((point, index) => {
    const alone = points[index - 1]?.y == null && points[index + 1]?.y == null;
    const y = markedValue(point);
    // In a long run of marked samples, one mark every few pixels says as much.
    if (
      y === null ||
      !(point.mark || alone || points.length < 60) ||
      (point.mark !== "corrected" && Math.abs(xOf(point.x) - last) < 8)
    )
      return;
    last = xOf(point.x);
    mark(pen, point.mark, last, yOf(y), color, ground);
  });
}

/** A bad sample breaks the line, but may still have a value to mark. */
function markedValue({ y, mark, sample }: Point): number | null {
  return mark === "bad" && typeof sample.value === "number" ? sample.value : y;
}

function mark(
  pen: CanvasRenderingContext2D,
  kind: Mark | undefined,
  x: number,
  y: number,
  colour: string,
  ground: string,
): void {
  pen.lineWidth = 1.5;
  pen.strokeStyle = pen.fillStyle = colour;
  pen.beginPath();
  if (kind === "bad") {
    pen.moveTo(x - 3, y - 3);
    pen.lineTo(x + 3, y + 3);
    pen.moveTo(x + 3, y - 3);
    pen.lineTo(x - 3, y + 3);
  } else if (kind === "corrected") {
    pen.rect(x - 4, y - 4, 8, 8);
    pen.strokeStyle = tone("text");
  } else {
    pen.arc(x, y, kind ? 3.5 : 1.5, 0, 2 * Math.PI);
    pen.fillStyle = kind ? ground : colour;
  }
  pen.fill();
  pen.stroke();
}
