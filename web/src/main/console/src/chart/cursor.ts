/** Which point of a curve the legend shows at the cursor. */
import { indexAt, type Curve, type Point } from "./curves";

/**
 * The point that is valid at x on a time axis. There is none in an interval that has no figure, or
 * further than `tolerance` beyond the end of the curve.
 */
export function pointAt(
  { points, until, interval }: Pick<Curve, "points" | "until" | "interval">,
  x: number,
  tolerance: number,
): Point | undefined {
  const found = points[indexAt(points, x)];
  if (!found) return undefined;
  // The factor allows for a day of 25 hours and a month of 31 days.
  const end =
    interval === undefined
      ? (until ?? points.at(-1)?.x ?? 0) + tolerance
      : found.x + interval * 1.05;
  return x > end ? undefined : found;
}

/**
 * The point that is closest to x in an x-y plot, or without a cursor the latest one. A gap in the x
 * variable gives points whose x is NaN.
 */
export function nearestPoint(
  { points }: Pick<Curve, "points">,
  x?: number,
): Point | undefined {
  return x === undefined
    ? points.at(-1)
    : points
        .filter((each) => Number.isFinite(each.x))
        .reduce<Point | undefined>(
          (best, each) =>
            best && Math.abs(best.x - x) < Math.abs(each.x - x) ? best : each,
          undefined,
        );
}
