import { beforeEach, expect, test } from "vitest";
import { prefer } from "../../base/preferences";
import type { Sample, SampleChange } from "../../base/types";
import { givenPlant, givenServer, sampleOf } from "../../testing/fixtures";
import { saveEdits } from "./corrections";
import { discard, edit, editRows, editsOf, type Edit } from "./edits";
import { rowsOf, type Row } from "./rows";

const TIME = "2025-03-13T10:00:00.000Z";
const LATER = "2025-03-13T11:00:00.000Z";
const TARGET = { variable: "meter", time: TIME, index: 0 };

const rowOf = (sample: Sample) => rowsOf([sample])[0] as Row;
const change = (row: Row, how: Edit) => edit("A1", row.key, { row, ...how });

/** A server that has these samples, and answers a correction with `onCorrection`. */
const givenStored = (
  samples: Sample[],
  onCorrection: () => unknown = () => ({ samples: 1 }),
) =>
  givenServer(({ method }) =>
    method === "GET" ? { samples, next: null, warnings: [] } : onCorrection(),
  );

/** Saves the edits on a server that has these samples, and returns the changes that it got. */
async function savedChanges(stored: Sample[]): Promise<SampleChange[]> {
  const requests = givenStored(stored);
  await saveEdits("A1", "a reason");
  return (requests.at(-1)?.body as { changes: SampleChange[] }).changes;
}

beforeEach(() => {
  givenPlant({
    variables: [
      { name: "meter", type: "LREAL" },
      { name: "counter", type: "ULINT" },
      { name: "recipe", type: "STRING" },
    ],
  });
  discard("A1");
  discard("B1");
});

test("all edits go in one request, with the reason and the values that were seen", async () => {
  prefer({ language: "de" });
  const stored = [sampleOf(1.5), sampleOf(2.5, { time: LATER })];
  const [first, second] = rowsOf(stored) as [Row, Row];
  change(first, { value: "7,25" });
  editRows("A1", [second], { deleted: true });
  edit("A1", "new", {
    value: "9,5",
    insert: { variable: "meter", time: TIME, count: 3, spacing: "PT1S" },
  });
  const requests = givenStored(stored);
  await saveEdits("A1", "Read wrongly");
  expect(requests.filter(({ method }) => method === "POST")).toEqual([
    {
      method: "POST",
      address: "/archives/A1/corrections",
      body: {
        reason: "Read wrongly",
        changes: [
          { action: "change", ...TARGET, was: "1.5", value: "7.25" },
          { action: "delete", ...TARGET, time: LATER, was: "2.5" },
          {
            action: "insert",
            variable: "meter",
            time: TIME,
            count: 3,
            spacing: "PT1S",
            value: "9.5",
          },
        ],
      },
    },
  ]);
  expect(editsOf("A1").size).toBe(0);
});

test("a 64-bit value is corrected to its last digit", async () => {
  const stored = sampleOf("18446744073709551615", { variable: "counter" });
  change(rowOf(stored), { value: "18446744073709551614" });
  expect(await savedChanges([stored])).toMatchObject([
    { was: "18446744073709551615", value: "18446744073709551614" },
  ]);
});

test("a text can be emptied", async () => {
  const stored = sampleOf("resin", { variable: "recipe" });
  change(rowOf(stored), { value: "" });
  expect(await savedChanges([stored])).toMatchObject([
    { was: "resin", value: "" },
  ]);
});

test("a sample without a value is changed without `was`", async () => {
  const stored = sampleOf(null, { status: ["INVALID"] });
  change(rowOf(stored), { value: "1" });
  expect(await savedChanges([stored])).toEqual([
    { action: "change", ...TARGET, value: "1" },
  ]);
});

test("the index counts equal values that the filter hides, but no other values", async () => {
  const shown = sampleOf(5, { status: ["UNCERTAIN"] });
  change(rowOf(shown), { deleted: true });
  expect(
    await savedChanges([
      sampleOf(4),
      sampleOf(5, { status: ["INVALID"] }),
      shown,
    ]),
  ).toMatchObject([{ was: "5", index: 1 }]);
});

test("of two identical samples, the ticked one is deleted", async () => {
  const stored = [sampleOf(5), sampleOf(5)];
  editRows("A1", rowsOf(stored).slice(1), { deleted: true });
  expect(await savedChanges(stored)).toMatchObject([
    { action: "delete", index: 1 },
  ]);
});

test("a note follows a moved sample", async () => {
  change(rowOf(sampleOf(5)), { newTime: LATER, note: "door open" });
  expect(await savedChanges([sampleOf(5)])).toEqual([
    { action: "change", ...TARGET, was: "5", newTime: LATER },
    { action: "annotate", variable: "meter", time: LATER, text: "door open" },
  ]);
});

test("deleting a row cancels its move and its new value, so its note stays at its own time", async () => {
  const row = rowOf(sampleOf(5));
  change(row, { value: "no number", newTime: LATER, note: "door open" });
  editRows("A1", [row], { deleted: true });
  expect(await savedChanges([sampleOf(5)])).toEqual([
    { action: "delete", ...TARGET, was: "5" },
    { action: "annotate", variable: "meter", time: TIME, text: "door open" },
  ]);
});

test("a note alone does not change the sample", async () => {
  change(rowOf(sampleOf(5)), { note: "door open" });
  expect(await savedChanges([sampleOf(5)])).toMatchObject([
    { action: "annotate" },
  ]);
});

test("an edit that is taken back is no longer unsaved", () => {
  const row = rowOf(sampleOf(5));
  change(row, { value: "6", note: "door open" });
  change(row, { value: undefined });
  expect(editsOf("A1").size).toBe(1);
  change(row, { note: "" });
  expect(editsOf("A1").size).toBe(0);
});

test("saving one archive leaves the edits of another", async () => {
  const row = rowOf(sampleOf(5));
  change(row, { value: "6" });
  edit("B1", row.key, { row, value: "7" });
  expect(await savedChanges([sampleOf(5)])).toMatchObject([{ value: "6" }]);
  expect(editsOf("B1").size).toBe(1);
});

test.each([
  ["a typing error", "1.234,5", 5, "is no number"],
  ["someone else's change", "6", 8, "changed by someone else"],
])(
  "after %s nothing is sent, and the edit stays",
  async (_, value, stored, message) => {
    change(rowOf(sampleOf(5)), { value });
    const requests = givenStored([sampleOf(stored)]);
    await expect(saveEdits("A1", "a reason")).rejects.toThrow(message);
    expect(requests.map(({ method }) => method)).not.toContain("POST");
    expect(editsOf("A1").size).toBe(1);
  },
);

test("edits that the server refuses stay unsaved", async () => {
  change(rowOf(sampleOf(5)), { value: "6" });
  givenStored([sampleOf(5)], () =>
    Response.json({ detail: "too old" }, { status: 409 }),
  );
  await expect(saveEdits("A1", "a reason")).rejects.toThrow("too old");
  expect(editsOf("A1").size).toBe(1);
});

test("what is typed during a save stays unsaved", async () => {
  const stored = [sampleOf(5), sampleOf(6, { time: LATER })];
  const [first, second] = rowsOf(stored) as [Row, Row];
  editRows("A1", [first, second], { value: "1" });
  givenStored(stored, () => {
    change(second, { value: "12" });
    return { samples: 2 };
  });
  await saveEdits("A1", "a reason");
  expect([...editsOf("A1").values()]).toEqual([{ row: second, value: "12" }]);
});

test("rows close to each other are looked up in one request", async () => {
  const stored = [sampleOf(5), sampleOf(6, { time: LATER })];
  editRows("A1", rowsOf(stored), { deleted: true });
  const requests = givenStored(stored);
  await saveEdits("A1", "a reason");
  expect(requests.map(({ method }) => method)).toEqual(["GET", "POST"]);
});

test("a millisecond that is cut by the end of a page is read again", async () => {
  const stored = [
    sampleOf(5),
    sampleOf(6, { time: LATER }),
    sampleOf(6, { time: LATER }),
  ];
  const [first, , third] = rowsOf(stored) as [Row, Row, Row];
  editRows("A1", [first, third], { deleted: true });
  const pages = [
    { samples: stored.slice(0, 2), next: "more" },
    { samples: stored.slice(1), next: null },
  ];
  const requests = givenServer(({ method }) =>
    method === "GET" ? pages.shift() : {},
  );
  await saveEdits("A1", "a reason");
  expect(requests.at(-1)?.body).toMatchObject({
    changes: [{ index: 0 }, { time: LATER, index: 1 }],
  });
});
