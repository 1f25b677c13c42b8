/** Changes to samples that are not saved yet. They outlast a change of page or filter. */
import { get, send } from "../../base/api";
import { exact, parsed } from "../../base/format";
import { variable } from "../../base/plant";
import { t } from "../../base/preferences";
import { Store } from "../../base/store";
import { iso, moment } from "../../base/time";
import type { Entry, Sample, SamplePage } from "../../base/types";

/** `index` tells apart the samples on a page that are alike in all else. */
export interface Row extends Sample {
  key: string;
  index: number;
}

/** An insert has no row. A value is as it was typed. */
interface Edit {
  row?: Row;
  value?: string;
  newTime?: string;
  deleted?: boolean;
  note?: string;
  insert?: Entry & { variable: string; time: string };
}

const all = new Store(new Map<string, Map<string, Edit>>());

addEventListener(
  "beforeunload",
  (event) =>
    [...all.value.values()].some(({ size }) => size > 0) &&
    event.preventDefault(),
);

export const editsOf = (archive: string) =>
  all.value.get(archive) ?? new Map<string, Edit>();

export function discard(archive: string, key?: string): void {
  all.set(
    new Map(all.value).set(
      archive,
      new Map(
        [...editsOf(archive)].filter(
          ([each]) => key !== undefined && each !== key,
        ),
      ),
    ),
  );
}

export function edit(archive: string, key: string, change: Edit): void {
  const next = { ...editsOf(archive).get(key), ...change };
  if (
    next.value === undefined &&
    !next.newTime &&
    !next.deleted &&
    !next.note &&
    !next.insert
  )
    discard(archive, key);
  else
    all.set(
      new Map(all.value).set(archive, new Map(editsOf(archive)).set(key, next)),
    );
}

/** Sets or deletes many in one step. */
export function editRows(archive: string, rows: Row[], change: Edit): void {
  const edits = new Map(editsOf(archive));
  rows.forEach((row) =>
    edits.set(row.key, { ...edits.get(row.key), ...change, row }),
  );
  all.set(new Map(all.value).set(archive, edits));
}

export function rowsOf(samples: Sample[]): Row[] {
  const seen = new Map<string, number>();
  return samples.map((sample) => {
    const alike = JSON.stringify([
      sample.variable,
      sample.function,
      sample.time,
      exact(sample.value),
      sample.status,
    ]);
    const index = seen.get(alike) ?? 0;
    seen.set(alike, index + 1);
    return { ...sample, index, key: alike + index };
  });
}

type Peers = (row: Row) => Promise<Sample[]>;

/** Finds all samples of a row's variable and millisecond. One request serves the rows that follow it closely, too. */
function peersIn(archive: string, edits: Edit[]): Peers {
  const last = edits.reduce(
    (latest, { row }) =>
      row ? Math.max(latest, Date.parse(row.time)) : latest,
    -Infinity,
  );
  const known = new Map<string, Sample[]>();
  return async ({ variable, time }) => {
    if (!known.has(time + variable)) {
      const { samples, next } = await get<SamplePage>(
        `archives/${archive}/samples`,
        { variable, from: time, to: iso(last + 1), limit: 2000 },
      );
      const found = new Map<string, Sample[]>();
      for (const sample of samples) {
        const key = sample.time + sample.variable;
        found.set(key, [...(found.get(key) ?? []), sample]);
      }
      // The page may end within its last millisecond.
      if (next && found.size > 1) found.delete([...found.keys()].at(-1) ?? "");
      found.forEach((peers, key) => known.set(key, peers));
    }
    return known.get(time + variable) ?? [];
  };
}

/** The API counts all samples of that millisecond and value, also those that a filter hides. */
function indexOf(row: Row, samples: Sample[]): number {
  const index = rowsOf(samples)
    .filter(({ value }) => Object.is(value, row.value))
    .findIndex(({ key }) => key === row.key);
  if (index < 0) {
    const name = `${row.variable}, ${moment(row.time, true)}`;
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
  peers: Peers,
  { row, value, newTime, deleted, note, insert }: Edit,
): Promise<Entry[]> {
  const name = row?.variable ?? insert?.variable ?? "";
  const number =
    value === undefined || deleted ? undefined : parsed(value, variable(name));
  if (!row) return [{ action: "insert", ...insert, value: number }];
  const notes = note
    ? [
        {
          action: "annotate",
          variable: name,
          time: newTime ?? row.time,
          text: note,
        },
      ]
    : [];
  if (!deleted && number === undefined && !newTime) return notes;
  const was = {
    variable: name,
    time: row.time,
    was: row.value === null ? undefined : exact(row.value),
    index: indexOf(row, await peers(row)),
  };
  return [
    deleted
      ? { action: "delete", ...was }
      : { action: "change", ...was, value: number, newTime },
    ...notes,
  ];
}

/** What is typed while this waits for the server stays unsaved. */
export async function save(archive: string, reason: string): Promise<void> {
  const sent = editsOf(archive);
  const changes: Entry[] = [];
  const peers = peersIn(archive, [...sent.values()]);
  for (const each of sent.values())
    changes.push(...(await changesOf(peers, each)));
  await send(
    "POST",
    `archives/${archive}/corrections`,
    {},
    { reason, changes },
  );
  all.set(
    new Map(all.value).set(
      archive,
      new Map(
        [...editsOf(archive)].filter(([key, each]) => sent.get(key) !== each),
      ),
    ),
  );
}
