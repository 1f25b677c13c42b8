import { useState } from "preact/hooks";
import { params, setParams } from "../../base/address";
import { editableText, markOf, stateText } from "../../base/format";
import { variable } from "../../base/plant";
import { t } from "../../base/preferences";
import { formatTime } from "../../base/time";
import { label } from "../../base/words";
import { DialogButton } from "../../widgets/actions";
import { Alert } from "../../widgets/feedback";
import { Check, toggled } from "../../widgets/inputs";
import { Table, type Column } from "../../widgets/lists";
import { SetValueButton } from "./Editing";
import { edit, editRows, editsOf } from "./edits";
import { useNotes } from "./notes";
import type { Row } from "./rows";
import { SampleHistory } from "./SampleHistory";

const USUAL = ["time", "variable", "value", "unit", "status"];
const titles = () => ({
  time: t("Time", "Zeit"),
  variable: "Variable",
  identification: label("identification"),
  value: label("value"),
  unit: label("unit"),
  text: t("State text", "Zustandstext"),
  status: "Status",
  type: label("type"),
  comment: label("comment"),
});
type ColumnName = keyof ReturnType<typeof titles>;
const shown = () => (params("column").length > 0 ? params("column") : USUAL);

export function ColumnChooser() {
  return (
    <DialogButton label={label("columns")}>
      {() => (
        <div class="fields">
          {Object.entries(titles()).map(([key, title]) => (
            <Check
              key={key}
              label={title}
              value={shown().includes(key)}
              onChange={(on) =>
                setParams({ column: toggled(shown(), key, on) }, true)
              }
            />
          ))}
        </div>
      )}
    </DialogButton>
  );
}

export function SampleTable({
  archive,
  rows,
  editable,
}: {
  archive: string;
  rows: Row[];
  editable: boolean;
}) {
  // Ticks stay while the pages are turned.
  const [ticked, setTicked] = useState(new Map<string, Row>());
  const tick = (some: Row[], on: boolean) => {
    const next = new Map(ticked);
    some.forEach((row) => (on ? next.set(row.key, row) : next.delete(row.key)));
    setTicked(next);
  };
  const untick = () => setTicked(new Map());
  const notes = useNotes(archive, rows);
  const edits = editsOf(archive);
  const nameOf = (row: Row) => `${row.variable}, ${formatTime(row.time, true)}`;
  const property =
    (key: "identification" | "unit" | "type" | "comment") => (row: Row) =>
      variable(row.variable, archive)[key];
  const cells: Record<ColumnName, Column<Row>["cell"]> = {
    time: ({ key, time }) => formatTime(edits.get(key)?.newTime ?? time, true),
    variable: (row) =>
      row.variable + (row.function ? ` (${row.function})` : ""),
    value: (row) =>
      editable ? (
        <input
          type="text"
          class="cell"
          aria-label={nameOf(row)}
          value={edits.get(row.key)?.value ?? editableText(row.value)}
          disabled={edits.get(row.key)?.deleted}
          onInput={({ currentTarget: { value } }) =>
            edit(archive, row.key, {
              row,
              value: value === editableText(row.value) ? undefined : value,
            })
          }
        />
      ) : (
        editableText(row.value)
      ),
    text: (row) => stateText(row, variable(row.variable, archive)),
    identification: property("identification"),
    unit: property("unit"),
    type: property("type"),
    comment: property("comment"),
    status: (row) => (
      <span class={`bits ${markOf(row) ?? ""}`}>{row.status.join(" ")}</span>
    ),
  };
  return (
    <>
      <Alert>{notes.error}</Alert>
      {ticked.size > 0 && (
        <div class="bar tools">
          <span>{t(`${ticked.size} ticked`, `${ticked.size} gewählt`)}</span>
          <SetValueButton
            archive={archive}
            rows={[...ticked.values()]}
            onDone={untick}
          />
          <button
            type="button"
            onClick={() => {
              editRows(archive, [...ticked.values()], { deleted: true });
              untick();
            }}
          >
            {t("Delete", "Löschen")}
          </button>
          <button type="button" onClick={untick}>
            {t("Tick none", "Keine wählen")}
          </button>
        </div>
      )}
      <Table
        rows={rows}
        id={({ key }) => key}
        look={({ key }) =>
          edits.get(key)?.deleted
            ? "unsaved deleted"
            : edits.has(key)
              ? "unsaved"
              : undefined
        }
        empty={t(
          "No samples match. Widen the range or take a filter away.",
          "Keine Werte passen. Erweitern Sie den Zeitraum oder entfernen Sie einen Filter.",
        )}
        columns={[
          editable && {
            title: t("Tick", "Wählen"),
            look: "tick",
            head: (
              <Check
                bare
                label={t("Tick all", "Alle wählen")}
                value={rows.every(({ key }) => ticked.has(key))}
                onChange={(on) => tick(rows, on)}
              />
            ),
            cell: (row) => (
              <Check
                bare
                label={`${t("Tick", "Wählen")} ${nameOf(row)}`}
                value={ticked.has(row.key)}
                onChange={(on) => tick([row], on)}
              />
            ),
          },
          ...Object.entries(titles())
            .filter(([key]) => shown().includes(key))
            .map(([key, title]): Column<Row> => ({
              title,
              look: key === "value" ? "number" : undefined,
              cell: cells[key as ColumnName],
            })),
          rows.some(notes.of) && {
            title: t("Note", "Anmerkung"),
            look: "prose",
            cell: notes.of,
          },
          {
            title: t("History", "Verlauf"),
            look: "tools",
            cell: (row) =>
              !row.function && (
                <DialogButton
                  class="plain"
                  label={t("History", "Verlauf")}
                  title={nameOf(row)}
                  wide
                >
                  {(close) => (
                    <SampleHistory
                      archive={archive}
                      row={row}
                      editable={editable}
                      close={close}
                    />
                  )}
                </DialogButton>
              ),
          },
        ]}
      />
    </>
  );
}
