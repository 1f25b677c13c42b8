/**
 * Draws curves with their marks, tolerance bands, lots and state bars between the axes that uPlot
 * has drawn.
 */
import type uPlot from "uplot";
import type { Mark } from "../base/format";
import { COLOURS, type Curve, type Point } from "./curves";

export const BAR_HEIGHT = 38;
export const LOT_STRIP_HEIGHT = 20;

export interface LotBand {
  name: string;
  from: number;
  to: number;
}

export interface Scene {
  curves: Curve[];
  lots: LotBand[];
  from: number;
  to: number;
}

/** A colour of the current theme. */
export const themeColour = (name: string) =>
  getComputedStyle(document.body).getPropertyValue(`--${name}`);

/** Curves share an axis if they have the same unit and display range. */
export const scaleOf = ({ unit, min, max }: Curve) => `y ${min} ${max} ${unit}`;

export function paint(plot: uPlot, { curves, lots }: Scene): void {
  const canvas = plot.ctx;
  const ratio = devicePixelRatio;
  const { left, top, width, height } = plot.bbox;
  const area = {
    left: left / ratio,
    top: top / ratio,
    width: width / ratio,
    height: height / ratio,
  };
  // A canvas loses precision far beyond its edge, so coordinates are limited.
  const xOf = (x: number) =>
    area.left + Math.max(-1e6, Math.min(1e6, plot.valToPos(x, "x")));
  canvas.save();
  canvas.scale(ratio, ratio);
  canvas.font = "11px system-ui, sans-serif";
  canvas.textAlign = "left";
  canvas.textBaseline = "middle";
  canvas.beginPath();
  canvas.rect(area.left, 0, area.width, plot.height);
  canvas.clip();

  const fillSpan = (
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
    canvas.globalAlpha = alpha;
    canvas.fillStyle = colour;
    if (end > start) canvas.fillRect(start, y, end - start, tall);
    canvas.globalAlpha = 1;
    if (
      text &&
      end - start > 16 &&
      canvas.measureText(text).width < end - start - 8
    ) {
      canvas.fillStyle = themeColour("text");
      canvas.fillText(text, start + 4, y + tall / 2 + 1);
    }
  };

  const [quiet, accent] = [themeColour("quiet"), themeColour("accent")];
  lots.forEach(({ name, from, to }, index) => {
    fillSpan(
      from,
      to,
      area.top - LOT_STRIP_HEIGHT,
      LOT_STRIP_HEIGHT - 3,
      accent,
      index % 2 ? 0.28 : 0.14,
      name,
    );
    if (index % 2 && lots.length < 60)
      fillSpan(from, to, area.top, area.height, quiet, 0.06);
  });

  const bars = curves.filter(({ bar }) => bar);
  bars.forEach((curve, row) => {
    const y = plot.height - (bars.length - row) * BAR_HEIGHT;
    canvas.fillStyle = quiet;
    canvas.fillText(curve.label, area.left, y + 8);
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
        fillSpan(
          point.x,
          end,
          y + 16,
          BAR_HEIGHT - 19,
          colour,
          value === false ? 0.12 : 0.4,
          curve.text(point),
        );
      if (point.mark && point.y !== null)
        drawMark(
          canvas,
          point.mark,
          xOf(point.x),
          y + 25,
          curve.color,
          themeColour("panel"),
        );
    });
  });

  canvas.beginPath();
  canvas.rect(area.left, area.top, area.width, area.height);
  canvas.clip();
  for (const curve of curves.filter(({ bar }) => !bar)) {
    const yOf = (y: number) => area.top + plot.valToPos(y, scaleOf(curve));
    for (const [low, high] of curve.bands)
      fillSpan(
        -Infinity,
        Infinity,
        yOf(high),
        yOf(low) - yOf(high),
        curve.color,
        0.09,
      );
    drawLine(canvas, curve, xOf, yOf);
  }
  canvas.restore();
}

function drawLine(
  canvas: CanvasRenderingContext2D,
  { points, steps, until, interval, color, width }: Curve,
  xOf: (x: number) => number,
  yOf: (y: number) => number,
): void {
  canvas.strokeStyle = color;
  canvas.lineWidth = points.length > 1000 ? width * 0.6 : width * 0.85;
  canvas.lineJoin = "round";
  canvas.beginPath();
  let held: number | null = null;
  for (const [index, { x, y }] of points.entries()) {
    if (steps && held !== null) canvas.lineTo(xOf(x), yOf(held));
    if (y !== null) canvas[held === null ? "moveTo" : "lineTo"](xOf(x), yOf(y));
    held = y;
    // A figure is missing here, so the line ends. The factor allows for days and months of
    // different lengths.
    if (
      y !== null &&
      interval !== undefined &&
      (points[index + 1]?.x ?? Infinity) - x > interval * 1.5
    ) {
      canvas.lineTo(xOf(x + interval), yOf(y));
      held = null;
    }
  }
  if (held !== null && until !== undefined)
    canvas.lineTo(xOf(until), yOf(held));
  canvas.stroke();

  const ground = themeColour("panel");
  let last = -Infinity;
  points.forEach((point, index) => {
    const alone = points[index - 1]?.y == null && points[index + 1]?.y == null;
    const y = markedValue(point);
    // In a long run of marked samples, one mark every 8 pixels is enough. Every correction is
    // marked.
    if (
      y === null ||
      !(point.mark || alone || points.length < 60) ||
      (point.mark !== "corrected" && Math.abs(xOf(point.x) - last) < 8)
    )
      return;
    last = xOf(point.x);
    drawMark(canvas, point.mark, last, yOf(y), color, ground);
  });
}

/** A bad sample breaks the line, but may still have a value to mark. */
function markedValue({ y, mark, sample }: Point): number | null {
  return mark === "bad" && typeof sample.value === "number" ? sample.value : y;
}

function drawMark(
  canvas: CanvasRenderingContext2D,
  kind: Mark | undefined,
  x: number,
  y: number,
  colour: string,
  ground: string,
): void {
  canvas.lineWidth = 1.5;
  canvas.strokeStyle = canvas.fillStyle = colour;
  canvas.beginPath();
  if (kind === "bad") {
    canvas.moveTo(x - 3, y - 3);
    canvas.lineTo(x + 3, y + 3);
    canvas.moveTo(x + 3, y - 3);
    canvas.lineTo(x - 3, y + 3);
  } else if (kind === "corrected") {
    canvas.rect(x - 4, y - 4, 8, 8);
    canvas.strokeStyle = themeColour("text");
  } else {
    canvas.arc(x, y, kind ? 3.5 : 1.5, 0, 2 * Math.PI);
    canvas.fillStyle = kind ? ground : colour;
  }
  canvas.fill();
  canvas.stroke();
}
