import { expect, test } from "vitest";
import {
  DAY,
  durationMillis,
  formatDuration,
  formatLotDuration,
  HOUR,
  joinDuration,
  MINUTE,
  splitDuration,
} from "./duration";

test.each([
  ["PT0.01S", 10],
  ["PT0,5S", 500],
  ["PT1.001S", 1001],
  ["pt90s", 90_000],
  ["PT1M", MINUTE],
  ["P1M", 30 * DAY],
  ["P1DT1H30M", DAY + HOUR + 30 * MINUTE],
  ["P2W", 14 * DAY],
  ["P1Y", 365 * DAY],
])("%s, which the server accepts, lasts %i ms", (duration, expected) => {
  expect(durationMillis(duration)).toBe(expected);
});

test.each(["", "never", "10", "-PT1H", "PT1.5H", "PT1.2.3S"])(
  "'%s' is no duration, and counts as 0",
  (text) => {
    expect(durationMillis(text)).toBe(0);
  },
);

test.each([
  [0, "0 s"],
  [999, "999 ms"],
  [1500, "1 s 500 ms"],
  [HOUR + 30 * MINUTE + 59_000, "1 h 30 min"],
  [DAY + 59 * MINUTE, "1 d"],
  [400 * DAY, "400 d"],
  [-90_000, "−1 min 30 s"],
])("%i ms are shown in their two largest units as %s", (span, expected) => {
  expect(formatDuration(span)).toBe(expected);
});

test("a lot shows milliseconds only if it is shorter than a second", () => {
  expect([250, 5250].map(formatLotDuration)).toEqual(["250 ms", "5 s"]);
});

test("a form tells minutes from months", () => {
  expect(splitDuration("PT15M")).toEqual({ amount: "15", unit: "PT#M" });
  expect(splitDuration("P15M")).toEqual({ amount: "15", unit: "P#M" });
});

test("a form takes a decimal comma and a minus sign", () => {
  expect(joinDuration("0,5", "PT#S")).toBe("PT0.5S");
  expect(joinDuration("-1", "P#D")).toBe("-P1D");
  expect(splitDuration("-P1D")).toEqual({ amount: "-1", unit: "P#D" });
});

test.each(["never", "PT1H30M", ""])("a form leaves '%s' as it is", (text) => {
  expect(splitDuration(text)).toEqual({ amount: text });
  expect(joinDuration(text, "P#D")).toBe(text);
});
