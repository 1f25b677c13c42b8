/** Turns the unsaved edits of an archive into one correction, and sends it. */
import { get, post } from "../../base/api";
import { apiText, parseValue } from "../../base/format";
import { variable } from "../../base/plant";
import { t } from "../../base/preferences";
import { formatTime, iso } from "../../base/time";
import type { Sample, SampleChange } from "../../base/types";
import { editsOf, forgetSaved, type Edit } from "./edits";
import { rowsOf, type Row } from "./rows";

const PAGE_SIZE = 2000;

/** Finds all stored samples that have the variable and the millisecond of a row. */
type SampleLookup = (row: Row) => Promise<Sample[]>;

/** Each request reads a whole page, so it also serves the edited rows that follow closely. */
function lookupFor(archive: string, edits: Edit[]): SampleLookup {
  const last = edits.reduce(
    (latest, { row }) =>
      row ? Math.max(latest, Date.parse(row.time)) : latest,
    -Infinity,
  );
  const known = new Map<string, Sample[]>();
  return async ({ variable, time }) => {
    if (!known.has(time + variable)) {
      const { samples, next } = await get("/archives/{id}/samples", {
        id: archive,
        variable,
        from: time,
        to: iso(last + 1),
        limit: PAGE_SIZE,
      });
      const found = new Map<string, Sample[]>();
      for (const sample of samples) {
        const key = sample.time + sample.variable;
        found.set(key, [...(found.get(key) ?? []), sample]);
      }
      // The next page may have more samples of the last millisecond, so that one is not kept.
      if (next && found.size > 1) found.delete([...found.keys()].at(-1) ?? "");
      found.forEach((group, key) => known.set(key, group));
    }
    return known.get(time + variable) ?? [];
  };
}

/**
 * The API tells samples of the same time and value apart by an index. It counts all stored samples,
 * including those that a filter hides from the table.
 */
function indexAmongEqualValues(row: Row, stored: Sample[]): number {
  const index = rowsOf(stored)
    .filter(({ value }) => Object.is(value, row.value))
    .findIndex(({ key }) => key === row.key);
  if (index < 0) {
    const name = `${row.variable}, ${formatTime(row.time, true)}`;
    throw new Error(
      t(
        `${name} was changed by someone else meanwhile. Discard, and look again.`,
        `${name} wurde inzwischen von jemand anderem geändert. Verwerfen und neu ansehen.`,
      ),
    );
  }
  return index;
}

async function changesOf(
  { row, value: text, newTime, deleted, note, insert }: Edit,
  lookUp: SampleLookup,
): Promise<SampleChange[]> {
  const name = row?.variable ?? insert?.variable ?? "";
  const value =
    text === undefined || deleted
      ? undefined
      : parseValue(text, variable(name));
  if (!row) return insert ? [{ action: "insert", ...insert, value }] : [];
  const notes: SampleChange[] = note
    ? [
        {
          action: "annotate",
          variable: name,
          time: (!deleted && newTime) || row.time,
          text: note,
        },
      ]
    : [];
  if (!deleted && value === undefined && !newTime) return notes;
  const target = {
    variable: name,
    time: row.time,
    was: row.value === null ? undefined : apiText(row.value),
    index: indexAmongEqualValues(row, await lookUp(row)),
  };
  return [
    deleted
      ? { action: "delete", ...target }
      : { action: "change", ...target, value, newTime },
    ...notes,
  ];
}

/** The server stores all edits or none. What the user types while this waits stays unsaved. */
export async function saveEdits(
  archive: string,
  reason: string,
): Promise<void> {
  const edits = editsOf(archive);
  const lookUp = lookupFor(archive, [...edits.values()]);
  const changes: SampleChange[] = [];
  for (const each of edits.values())
    changes.push(...(await changesOf(each, lookUp)));
  await post(
    "/archives/{id}/corrections",
    { id: archive },
    { reason, changes },
  );
  forgetSaved(archive, edits);
}
