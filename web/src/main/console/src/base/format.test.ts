import { describe, expect, test } from "vitest";
import { sampleOf } from "../testing/fixtures";
import {
  apiText,
  editableText,
  formatBytes,
  formatNumber,
  formatRounded,
  formatSample,
  markOf,
  parseCount,
  parseValue,
  searcher,
} from "./format";
import { prefer } from "./preferences";
import type { Variable } from "./types";

const typeOf = (type: string, rest: Partial<Variable> = {}): Variable => ({
  name: "meter",
  type,
  ...rest,
});
const LREAL = typeOf("LREAL");

describe.each(["en", "de"] as const)("in the language %s", (language) => {
  test.each([
    0,
    -0,
    0.1 + 0.2,
    -1234.5,
    12345678.9,
    1e21,
    1.5e-7,
    Number.MAX_VALUE,
    Number.MIN_VALUE,
  ])("the number %s is read back from its cell without loss", (value) => {
    prefer({ language });
    expect(Number(parseValue(editableText(value), LREAL))).toBe(value);
  });

  test.each([
    ["LINT", "-9223372036854775808"],
    ["LINT", "9007199254740993"],
    ["ULINT", "18446744073709551615"],
    ["LWORD", "18446744073709551615"],
    ["LREAL", "NaN"],
    ["REAL", "-Infinity"],
  ])("the %s %s keeps every character", (type, value) => {
    prefer({ language });
    expect(formatSample(sampleOf(value), typeOf(type))).toBe(value);
    expect(parseValue(editableText(value), typeOf(type))).toBe(value);
  });

  test("a comma and a point are both decimal marks", () => {
    prefer({ language });
    expect(
      ["1,234", "1.234", " -,5 "].map((text) => parseValue(text, LREAL)),
    ).toEqual(["1.234", "1.234", "-.5"]);
  });
});

test.each([
  "1.234,5",
  "1,234.5",
  "1,234,567",
  "1 234",
  "",
  "12 °C",
  "0x10",
  "1e",
])("'%s' is refused and not guessed at", (text) => {
  expect(() => parseValue(text, LREAL)).toThrow("is no number");
  expect(() => parseValue(text, typeOf("DINT"))).toThrow("is no number");
});

test("a text, a time or a BOOL goes to the server as it was typed", () => {
  expect(parseValue(" 1,5 ", typeOf("WSTRING"))).toBe(" 1,5 ");
  expect(parseValue("PT1,5S", typeOf("TIME"))).toBe("PT1,5S");
  expect(parseValue("true", typeOf("BOOL"))).toBe("true");
});

test("a count is a whole number", () => {
  expect(parseCount("150")).toBe(150);
  for (const text of ["", "many", "1.000", "-1"])
    expect(() => parseCount(text)).toThrow("no whole number");
});

test("German has a decimal comma in numbers, but not in texts or for the API", () => {
  prefer({ language: "de" });
  expect([editableText(1.5), editableText("v1.5"), apiText(1.5)]).toEqual([
    "1,5",
    "v1.5",
    "1.5",
  ]);
});

test("counts have the thousands separator of the language", () => {
  expect(formatNumber(1234567.89, 1)).toBe("1,234,567.9");
  prefer({ language: "de" });
  expect(formatNumber(1234567.89, 1)).toBe("1.234.567,9");
});

test.each([
  [0.1 + 0.2, "0.3"],
  [21.123456789, "21.1235"],
  [0.000123456789, "0.000123457"],
  [12345678.9, "12345678.9"],
  [12345.678, "12345.68"],
  [123456789012, "123456789012"],
])("%s is rounded to %s", (value, expected) => {
  expect(formatRounded(value)).toBe(expected);
});

test.each([
  [0, "0 B"],
  [999, "999 B"],
  [129_600, "129.6 kB"],
  [2e15, "2,000 TB"],
])("%i bytes are %s", (size, expected) => {
  expect(formatBytes(size)).toBe(expected);
});

test("a bad sample shows its fault and never its value", () => {
  expect(formatSample(sampleOf(5, { status: ["INVALID"] }), LREAL)).toBe(
    "invalid",
  );
  expect(formatSample(sampleOf(5, { status: ["OFF"] }), LREAL)).toBe("off");
});

test("of several marks, bad comes before corrected, and corrected before substitute", () => {
  expect(
    [
      ["MAN_VAL", "INVALID"],
      ["MAN_VAL", "UNCERTAIN"],
      ["ALT_VAL"],
      ["SPONT"],
    ].map((status) => markOf(sampleOf(1, { status }))),
  ).toEqual(["bad", "corrected", "substitute", undefined]);
});

test("a state text takes the place of the value and its unit", () => {
  const valve = typeOf("INT", {
    unit: "%",
    states: { 0: "closed", 1: "open" },
  });
  expect(
    [0, true, 2].map((value) => formatSample(sampleOf(value), valve)),
  ).toEqual(["closed", "open", "2 %"]);
});

test("neighbouring 64-bit values do not share a state text", () => {
  const code = typeOf("LINT", { states: { "9007199254740992": "even" } });
  expect(formatSample(sampleOf("9007199254740992"), code)).toBe("even");
  expect(formatSample(sampleOf("9007199254740993"), code)).toBe(
    "9007199254740993",
  );
});

test("a search needs every word, in any order and case", () => {
  expect(["Oven.Temp", "Oven.Door"].filter(searcher("temp*OVEN"))).toEqual([
    "Oven.Temp",
  ]);
});
