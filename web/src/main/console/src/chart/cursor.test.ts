import { expect, test } from "vitest";
import { sampleOf } from "../testing/fixtures";
import { nearestPoint, pointAt } from "./cursor";
import type { Point } from "./curves";

const pointsAt = (...xs: number[]) =>
  xs.map((x): Point => ({
    x,
    y: Number.isNaN(x) ? null : 1,
    sample: sampleOf(1),
  }));

test("the cursor shows the last sample at or before it, and nothing outside the curve", () => {
  const curve = { points: pointsAt(100, 200) };
  expect([99, 100, 199, 210, 211].map((x) => pointAt(curve, x, 10)?.x)).toEqual(
    [undefined, 100, 100, 200, undefined],
  );
});

test("a value that holds is shown up to the end of its line", () => {
  const curve = { points: pointsAt(100), until: 900 };
  expect([900, 911].map((x) => pointAt(curve, x, 10)?.x)).toEqual([
    100,
    undefined,
  ]);
});

test("an interval without a figure does not show the figure before it", () => {
  const curve = { points: pointsAt(100, 400), interval: 100 };
  expect([199, 250, 400].map((x) => pointAt(curve, x, 10)?.x)).toEqual([
    100,
    undefined,
    400,
  ]);
});

test("an x-y plot shows the closest point, and passes over those that have no x", () => {
  expect(nearestPoint({ points: pointsAt(50, 10, NaN, 90) }, 12)?.x).toBe(10);
});
