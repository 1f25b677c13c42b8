import { afterEach, expect, test } from "vitest";
import { prefer } from "../base/preferences";
import type { Entry } from "../base/types";
import { label, word } from "../base/words";
import {
  applies,
  definition,
  DOCUMENT,
  hasTrait,
  labelOf,
  withKey,
} from "./schema";

afterEach(() => prefer({ language: "en" }));

const shown = (name: string, entry: Entry) =>
  Object.keys(definition(name).properties ?? {}).filter((key) =>
    applies(definition(name), entry, key),
  );

test("a form has the keys of the chosen mode or target, and none before the choice", () => {
  expect(shown("recording", {})).toEqual(["mode"]);
  expect(shown("recording", { mode: "kafka" })).toEqual(["mode", "consume"]);
  expect(shown("offload", { to: "delete" })).toEqual(["to"]);
  expect(shown("offload", { to: "xlsx" })).toEqual([
    "to",
    "when",
    "folder",
    "acceptLoss",
  ]);
});

test("an export without a format has the options of CSV", () => {
  expect(shown("export", {})).toContain("separator");
  expect(shown("export", { format: "xlsx" })).not.toContain("separator");
});

test("another driver drops the keys of the driver before, and keeps the shared ones", () => {
  const modbus = { driver: "modbus", url: "u", unitId: "3", encoding: "UTF-8" };

  expect(withKey(definition("connection"), modbus, "driver", "s7")).toEqual({
    driver: "s7",
    url: "u",
    encoding: "UTF-8",
  });
});

test("keys and choices have the labels of their declarations", () => {
  prefer({ language: "de" });

  expect(labelOf(definition("offload"), "to")).toBe("Ziel");
  expect(labelOf(definition("profile"), "to")).toBe("Bis");
  expect(labelOf(definition("archive"), "ring")).toBe("Ringpuffer");
  expect([label("to"), label("zone"), label("sheet")]).toEqual([
    "Bis",
    "Zeitzone",
    "Tabellenblatt",
  ]);
  expect([word("cyclic"), word("s7"), word("running")]).toEqual([
    "zyklisch",
    "Siemens S7",
    "läuft",
  ]);
});

test("no retention or cycle takes a bare number for seconds", () => {
  const traits = Object.values(DOCUMENT.definitions).flatMap((group) =>
    ["retention", "cycle"]
      .filter((key) => group.properties?.[key])
      .map((key) => hasTrait(group, key, "long")),
  );

  expect(traits).toEqual([true, true, true, true]);
});
