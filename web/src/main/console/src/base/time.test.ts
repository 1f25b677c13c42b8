import { beforeEach, describe, expect, test } from "vitest";
import { givenPlant } from "../testing/fixtures";
import { prefer } from "./preferences";
import {
  displayZone,
  formatDate,
  formatTime,
  instantOf,
  iso,
  wallClock,
} from "./time";

const at = Date.parse;

function instant(wall: string, other = ""): string | undefined {
  const time = instantOf(wall, at(other));
  return time === undefined ? undefined : iso(time);
}

beforeEach(() => givenPlant({ zone: "Europe/Berlin" }));

describe("the zone", () => {
  test("is the plant's, unless the user chooses the browser's or UTC", () => {
    expect(formatTime("2025-07-01T12:00Z")).toBe("2025-07-01 14:00:00");
    prefer({ zone: "browser" });
    expect(formatTime("2025-07-01T12:00Z")).toBe("2025-07-01 17:45:00");
    prefer({ zone: "UTC" });
    expect(formatTime("2025-07-01T12:00Z")).toBe("2025-07-01 12:00:00");
  });

  // Browsers know only the spelling +01:00 of an offset. Node 20 knows none, so only the name is
  // checked.
  test.each([
    ["Z", "UTC"],
    ["UT", "UTC"],
    ["UTC", "UTC"],
    ["Etc/GMT+1", "Etc/GMT+1"],
    ["+01:00", "+01:00"],
    ["UTC+01:00", "+01:00"],
    ["GMT+1", "+01:00"],
    ["UT-3", "-03:00"],
    ["+0530", "+05:30"],
    ["-10", "-10:00"],
    ["+05:45:00", "+05:45"],
  ])("that Java spells %s is %s in a browser", (zone, expected) => {
    givenPlant({ zone });
    expect(displayZone()).toBe(expected);
  });
});

describe("a time", () => {
  test("has the date in the order of the language", () => {
    expect(formatDate(at("2025-03-04T12:00Z"))).toBe("2025-03-04");
    prefer({ language: "de" });
    expect(formatTime("2025-03-04T12:00:05Z")).toBe("04.03.2025 13:00:05");
  });

  test("just after midnight is hour 00 of the zone's next day", () => {
    expect(formatTime("2024-12-31T23:00:00.007Z", true)).toBe(
      "2025-01-01 00:00:00.007",
    );
  });

  test("is cut off and never rounded up", () => {
    expect(formatTime("2025-01-01T10:59:59.999Z")).toBe("2025-01-01 11:59:59");
    expect(wallClock(at("2025-01-01T10:59:59.999Z") + 0.9)).toBe(
      "2025-01-01T11:59:59.999",
    );
  });

  test("before 1970 keeps its milliseconds", () => {
    expect(wallClock(-1)).toBe("1970-01-01T00:59:59.999");
  });
});

describe("in the night when summer time ends", () => {
  test("only the times of the repeated hour show their offset", () => {
    expect(
      [
        "2025-10-25T23:59:59.999Z",
        "2025-10-26T00:00Z",
        "2025-10-26T00:59:59.999Z",
        "2025-10-26T01:00Z",
        "2025-10-26T01:59:59.999Z",
        "2025-10-26T02:00Z",
      ].map((time) => formatTime(time, true).slice(11)),
    ).toEqual([
      "01:59:59.999",
      "02:00:00.000 UTC+2",
      "02:59:59.999 UTC+2",
      "02:00:00.000 UTC+1",
      "02:59:59.999 UTC+1",
      "03:00:00.000",
    ]);
  });

  test("an offset west of Greenwich has one minus sign", () => {
    givenPlant({ zone: "America/New_York" });
    expect(formatTime("2025-11-02T06:30Z")).toBe("2025-11-02 01:30:00 UTC-5");
  });

  test("an edited time stays in the same one of the two hours", () => {
    expect(instant("2025-10-26T02:45", "2025-10-26T00:30Z")).toBe(
      "2025-10-26T00:45:00.000Z",
    );
    expect(instant("2025-10-26T02:45", "2025-10-26T01:30Z")).toBe(
      "2025-10-26T01:45:00.000Z",
    );
  });

  test("a time that is typed into an empty field is the first of the two", () => {
    expect(instant("2025-10-26T02:45")).toBe("2025-10-26T00:45:00.000Z");
  });
});

describe("in the night when summer time begins", () => {
  test("the skipped hour has no instant", () => {
    expect(instant("2025-03-30T01:59:59.999")).toBe("2025-03-30T00:59:59.999Z");
    expect(instant("2025-03-30T02:00")).toBeUndefined();
    expect(instant("2025-03-30T02:59:59.999")).toBeUndefined();
    expect(instant("2025-03-30T03:00")).toBe("2025-03-30T01:00:00.000Z");
  });

  test("a zone that skips midnight has no 00:00", () => {
    givenPlant({ zone: "America/Santiago" });
    expect(instant("2025-09-07T00:00")).toBeUndefined();
    expect(instant("2025-09-07T01:00")).toBe("2025-09-07T04:00:00.000Z");
  });
});

test.each([
  ["Europe/Berlin", "2025-03-30T01:00Z"],
  ["Europe/Berlin", "2025-10-26T01:00Z"],
  ["America/New_York", "2025-11-02T06:00Z"],
  ["America/St_Johns", "2025-11-02T04:30Z"],
  ["Australia/Lord_Howe", "2025-04-05T15:00Z"],
  ["Pacific/Chatham", "2025-04-05T14:00Z"],
])(
  "in %s around %s, each time is shown differently and read back unchanged",
  (zone, change) => {
    givenPlant({ zone });
    const times = Array.from(
      { length: 37 },
      (_, step) => at(change) + (step - 18) * 600_000,
    );
    expect(new Set(times.map((time) => formatTime(time))).size).toBe(
      times.length,
    );
    expect(times.map((time) => instantOf(wallClock(time), time))).toEqual(
      times,
    );
  },
);
