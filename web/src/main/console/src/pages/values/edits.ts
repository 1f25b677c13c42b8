/**
 * Changes to samples that are not saved yet. They stay when the user turns a page or changes a
 * filter.
 */
import { Store } from "../../base/store";
import type { SampleChange } from "../../base/types";
import type { Row } from "./rows";

/** What the user has done to one row, or one insertion. An insertion has no row. */
export interface Edit {
  row?: Row;
  /** The new value, as it was typed. */
  value?: string;
  newTime?: string;
  deleted?: boolean;
  note?: string;
  insert?: Pick<SampleChange, "variable" | "time" | "count" | "spacing">;
}

/** The edits of one archive, by the keys of their rows. */
type Edits = ReadonlyMap<string, Edit>;

const editsByArchive = new Store(new Map<string, Edits>());

addEventListener("beforeunload", (event) => {
  if ([...editsByArchive.value.values()].some(({ size }) => size > 0))
    event.preventDefault();
});

export const editsOf = (archive: string): Edits =>
  editsByArchive.value.get(archive) ?? new Map();

/** Changes a copy, so that a save in progress still has the edits that it has sent. */
function update(
  archive: string,
  change: (edits: Map<string, Edit>) => void,
): void {
  const edits = new Map(editsOf(archive));
  change(edits);
  editsByArchive.set(new Map(editsByArchive.value).set(archive, edits));
}

/** Discards one edit, or without a key all edits of the archive. */
export function discard(archive: string, key?: string): void {
  update(archive, (edits) =>
    key === undefined ? edits.clear() : edits.delete(key),
  );
}

const changesNothing = ({ value, newTime, deleted, note, insert }: Edit) =>
  value === undefined && !newTime && !deleted && !note && !insert;

/** Adds to the edit of a row. The edit goes away when the user has taken back all of it. */
export function edit(archive: string, key: string, change: Edit): void {
  const next = { ...editsOf(archive).get(key), ...change };
  update(archive, (edits) =>
    changesNothing(next) ? edits.delete(key) : edits.set(key, next),
  );
}

/** Sets or deletes many rows in one step. */
export function editRows(archive: string, rows: Row[], change: Edit): void {
  update(archive, (edits) =>
    rows.forEach((row) =>
      edits.set(row.key, { ...edits.get(row.key), ...change, row }),
    ),
  );
}

/**
 * Forgets the edits that the server has stored. An edit that was changed since then stays unsaved.
 */
export function forgetSaved(archive: string, saved: Edits): void {
  update(archive, (edits) =>
    saved.forEach((each, key) => edits.get(key) === each && edits.delete(key)),
  );
}
