import { link, navigate, param } from "../../base/address";
import { del, post } from "../../base/api";
import { durationMillis, formatDuration } from "../../base/duration";
import { refresh } from "../../base/load";
import {
  archive,
  plant,
  readableArchives,
  readableChoices,
  reloadAfter,
} from "../../base/plant";
import { t } from "../../base/preferences";
import { currentRange } from "../../base/range";
import type { Parameters } from "../../base/routes";
import { may } from "../../base/session";
import { displayZone } from "../../base/time";
import type { Entry } from "../../base/types";
import { label, word } from "../../base/words";
import { EntryForm } from "../../forms/EntryForm";
import { Fields } from "../../forms/Fields";
import { applies, definition, entryOfAddress } from "../../forms/schema";
import {
  exportArchiveQuery,
  exportToSqlQuery,
} from "../../generated/constants";
import { ActionButton, DialogButton, Form } from "../../widgets/actions";
import { Empty } from "../../widgets/feedback";
import { Select } from "../../widgets/inputs";
import { Panel, Table } from "../../widgets/lists";
import { RangePicker } from "../../widgets/RangePicker";
import { VariablePicker } from "../../widgets/VariablePicker";

const SCHEMA = definition("export");
const SAVING_KEYS = ["name", "schedule", "origin", "sql"];
const [DEFAULT_FORMAT] = exportArchiveQuery.format.enum;

/**
 * The options of a file: what an export into a file takes, and an export into a database does not.
 */
const FILE_KEYS = Object.keys(exportArchiveQuery).filter(
  (key) => !(key in exportToSqlQuery),
);

/**
 * The address bar holds the export that is being built, except for the settings of its database.
 */
const build = (entry: Entry) =>
  navigate(link("exchange/export", entry as Parameters), true);
const without = (entry: Entry, keys: string[]) =>
  Object.fromEntries(
    Object.entries(entry).filter(([key]) => !keys.includes(key)),
  );

export function Export() {
  const chosen = archive(param("archive")) ?? readableArchives()[0];
  if (!chosen)
    return (
      <Panel>
        <Empty>
          {t(
            "There is no archive to export yet.",
            "Es gibt noch kein Archiv zum Exportieren.",
          )}
        </Empty>
      </Panel>
    );
  const given: Entry = {
    format: DEFAULT_FORMAT,
    ...(!param("name") && !param("profile") && { zone: displayZone() }),
    ...without(entryOfAddress(SCHEMA), ["sql"]),
    archive: chosen.id,
  };
  const entry = without(
    given,
    FILE_KEYS.filter((key) => !applies(SCHEMA, given, key)),
  );
  const start = () =>
    post("/archives/{id}/export", {
      ...without(entry, [...SAVING_KEYS, "archive"]),
      id: chosen.id,
    }).then(refresh);
  const sql = plant().configuration.exports?.find(
    ({ name }) => name === entry.name,
  )?.sql;
  const save = (
    <DialogButton
      label={t("Save or schedule…", "Speichern oder planen…")}
      title={t("Saved export", "Gespeicherter Export")}
      wide
    >
      {(close) => (
        <EntryForm
          schema={SCHEMA}
          entry={sql ? { ...entry, sql } : entry}
          without={Object.keys(SCHEMA.properties ?? {}).filter(
            (key) => !SAVING_KEYS.includes(key),
          )}
          does={(saved) =>
            reloadAfter(
              post(
                "/exports",
                {},
                saved.sql ? without(saved, FILE_KEYS) : saved,
              ),
            ).then(close)
          }
        />
      )}
    </DialogButton>
  );
  return (
    <>
      <Panel>
        <div class="bar tools">
          <Select
            label={label("archive")}
            value={chosen.id}
            choices={readableChoices(chosen)}
            onChange={(id) => build({ ...entry, archive: id, variable: null })}
          />
          <VariablePicker
            archive={chosen.id}
            names={chosen.variables}
            chosen={(entry.variable ?? []) as string[]}
            most={50}
            none={t("All variables", "Alle Variablen")}
            onChange={(variable) => build({ ...entry, variable })}
          />
          <RangePicker range={currentRange()} orAll />
        </div>
        <Form submit={t("Export", "Exportieren")} does={start} beside={save}>
          <Fields
            schema={SCHEMA}
            value={entry}
            onChange={build}
            first={[
              "format",
              "lot",
              "function",
              "interval",
              "layout",
              "decimalComma",
            ]}
            without={[
              ...SAVING_KEYS,
              "archive",
              "variable",
              "last",
              "from",
              "to",
            ]}
          />
        </Form>
      </Panel>
      <Panel title={t("Saved exports", "Gespeicherte Exporte")}>
        <Table
          rows={plant().configuration.exports ?? []}
          empty={t(
            "Save an export to run it again, or by a schedule.",
            "Speichern Sie einen Export, um ihn erneut oder nach Plan auszuführen.",
          )}
          columns={[
            {
              title: "Name",
              cell: (saved) => (
                <a
                  href={link(
                    "exchange/export",
                    without(saved, ["sql"]) as Parameters,
                  )}
                >
                  {saved.name}
                </a>
              ),
            },
            {
              title: label("archive"),
              cell: (saved) => archive(saved.archive)?.name,
            },
            {
              title: label("format"),
              cell: ({ format = DEFAULT_FORMAT, sql }) =>
                word(sql ? "sql" : format),
            },
            {
              title: label("schedule"),
              cell: ({ schedule }) =>
                schedule ? formatDuration(durationMillis(schedule)) : "–",
            },
            {
              title: t("Commands", "Befehle"),
              look: "tools",
              cell: ({ name, sql }) =>
                (!sql || may("admin")) && (
                  <>
                    <ActionButton does={() => post("/exports/run", { name })}>
                      {t("Run", "Ausführen")}
                    </ActionButton>
                    <ActionButton
                      confirm={t(`Remove ${name}?`, `${name} entfernen?`)}
                      does={() => reloadAfter(del("/exports", { name }))}
                    >
                      {t("Remove", "Entfernen")}
                    </ActionButton>
                  </>
                ),
            },
          ]}
        />
      </Panel>
    </>
  );
}
