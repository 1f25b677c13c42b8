import type { Curve } from "./curves";
import { themeColour } from "./paint";

/** Saves the chart as PNG, with a heading and the legend that the page has beside it. */
export function savePicture(
  chart: HTMLCanvasElement,
  heading: string,
  curves: Curve[],
): void {
  const ratio = devicePixelRatio;
  const [width, height] = [chart.width / ratio, chart.height / ratio];
  const picture = document.createElement("canvas");
  picture.width = chart.width;
  picture.height = (height + 44 + 18 * Math.ceil(curves.length / 3)) * ratio;
  const canvas = picture.getContext("2d") as CanvasRenderingContext2D;
  canvas.fillStyle = themeColour("panel");
  canvas.fillRect(0, 0, picture.width, picture.height);
  canvas.scale(ratio, ratio);
  canvas.drawImage(chart, 0, 28, width, height);
  canvas.font = "13px system-ui, sans-serif";
  canvas.fillStyle = themeColour("text");
  canvas.fillText(heading, 12, 20);
  curves.forEach(({ label, unit, color }, index) => {
    const [x, y] = [
      12 + ((index % 3) * width) / 3,
      height + 48 + 18 * Math.floor(index / 3),
    ];
    canvas.fillStyle = color;
    canvas.fillRect(x, y - 6, 14, 4);
    canvas.fillStyle = themeColour("text");
    canvas.fillText(
      unit ? `${label} [${unit}]` : label,
      x + 20,
      y,
      width / 3 - 36,
    );
  });
  picture.toBlob((blob) => {
    const anchor = Object.assign(document.createElement("a"), {
      href: URL.createObjectURL(blob as Blob),
      download: "trend.png",
    });
    anchor.click();
    URL.revokeObjectURL(anchor.href);
  });
}
