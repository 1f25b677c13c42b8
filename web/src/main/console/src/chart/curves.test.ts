import { beforeEach, expect, test } from "vitest";
import { givenPlant, sampleOf } from "../testing/fixtures";
import { curveOf, pointOf } from "./curves";
import { idOf, sourceOf } from "./source";

const curve = (id: string) => curveOf(sourceOf(id), 0, []);

beforeEach(() =>
  givenPlant({
    variables: [
      {
        name: "meter",
        type: "LREAL",
        unit: "kW",
        display: { min: "0", max: "50" },
      },
      { name: "ratio", type: "REAL" },
      { name: "door", type: "BOOL" },
    ],
    archives: [
      { id: "A1", recording: { mode: "cyclic", interval: "PT1S" } },
      { id: "C1", recording: { mode: "change" } },
      { id: "C2", recording: { mode: "change-all" } },
      { id: "M1", recording: { mode: "manual" } },
      {
        id: "H1",
        recording: { mode: "aggregate", source: "A1", interval: "PT1H" },
      },
    ],
  }),
);

test.each([
  ["A1", "Oven.Temp", undefined],
  ["A1", "B2:a/b:c", undefined],
  ["H1", "Oven.Temp", "avg"],
  ["north:H1", "ns=2:x", "TimeAverage2"],
])(
  "the id of a curve in %s names the variable %s unambiguously",
  (archive, name, figure) => {
    expect(sourceOf(idOf(archive, name, figure))).toMatchObject({
      archive,
      name,
      function: figure,
    });
  },
);

test("a bad sample, or one that is no finite number, is a gap", () => {
  const samples = [
    sampleOf(5, { status: ["INVALID"] }),
    sampleOf(null),
    sampleOf("NaN"),
    sampleOf("Infinity"),
    sampleOf(0),
    sampleOf("4294967296"),
  ];
  expect(
    samples.map((sample) => pointOf(sourceOf("A1:meter"), sample).y),
  ).toEqual([null, null, null, null, 0, 4294967296]);
});

test("only archives that record changes are drawn as steps that last until now", () => {
  expect(
    ["A1", "C1", "C2", "M1"].filter((id) => curve(`${id}:meter`).steps),
  ).toEqual(["C1", "C2"]);
  expect(
    ["A1", "C1", "C2", "M1"].filter((id) => curve(`${id}:meter`).until),
  ).toEqual(["C1", "C2"]);
});

test("a state also lasts until now in a cyclic archive", () => {
  expect(["A1", "C1", "M1"].filter((id) => curve(`${id}:door`).until)).toEqual([
    "A1",
    "C1",
  ]);
});

test.each([
  ["avg:meter", "kW"],
  ["count:meter", ""],
  ["NumberOfTransitions:meter", ""],
  ["DurationBad:meter", "ms"],
  ["PercentGood:meter", "%"],
  ["Total:meter", "kW·s"],
  ["Total2:ratio", "s"],
])("the figures of %s have the unit '%s'", (figure, unit) => {
  expect(curve(`H1/${figure}`).unit).toBe(unit);
});

test("the variable's display range applies to its mean, but not to its sum", () => {
  expect(
    ["TimeAverage", "max", "sum", "Range"].map(
      (name) => curve(`H1/${name}:meter`).max,
    ),
  ).toEqual([50, 50, undefined, undefined]);
});
