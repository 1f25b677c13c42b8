import { go, link, param } from "../../base/address";
import { may, send, type Parameters } from "../../base/api";
import { refresh } from "../../base/load";
import {
  archive,
  plant,
  readableArchives,
  readableChoices,
  reconfigured,
} from "../../base/plant";
import { t } from "../../base/preferences";
import { length, millis, zone } from "../../base/time";
import type { Entry } from "../../base/types";
import { label, word } from "../../base/words";
import { EntryForm } from "../../forms/EntryForm";
import { Fields } from "../../forms/Fields";
import { definition, entryOfAddress } from "../../forms/schema";
import { Act, Form, Opener } from "../../widgets/actions";
import { Empty } from "../../widgets/feedback";
import { Select } from "../../widgets/inputs";
import { Panel, Table } from "../../widgets/lists";
import { rangeOf, RangePicker } from "../../widgets/Range";
import { VariablePicker } from "../../widgets/VariablePicker";

const SCHEMA = definition("export");
const OF_SAVING = ["name", "schedule", "origin", "sql"];
const OF_CSV = ["layout", "decimalComma", "separator", "decimals"];
const OF_FILES = [
  ...OF_CSV,
  "format",
  "encoding",
  "columns",
  "fileName",
  "nameFrom",
  "postfix",
];

/** The export that is being built lives in the address, as every view does. Its database does not. */
const build = (entry: Entry) =>
  go(link("exchange/export", entry as Parameters), true);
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
    format: "csv",
    ...(!param("name") && !param("profile") && { zone: zone() }),
    ...without(entryOfAddress(SCHEMA), ["sql"]),
    archive: chosen.id,
  };
  const entry = given.format === "csv" ? given : without(given, OF_CSV);
  const start = () =>
    send(
      "POST",
      `archives/${chosen.id}/export`,
      without(entry, [...OF_SAVING, "archive"]) as Parameters,
    ).then(refresh);
  const sql = plant().configuration.exports?.find(
    ({ name }) => String(name) === entry.name,
  )?.sql;
  const save = (
    <Opener
      label={t("Save or schedule…", "Speichern oder planen…")}
      title={t("Saved export", "Gespeicherter Export")}
      wide
    >
      {(close) => (
        <EntryForm
          schema={SCHEMA}
          entry={sql ? { ...entry, sql } : entry}
          without={Object.keys(SCHEMA.properties ?? {}).filter(
            (key) => !OF_SAVING.includes(key),
          )}
          does={(saved) =>
            reconfigured(
              send(
                "POST",
                "exports",
                {},
                saved.sql ? without(saved, OF_FILES) : saved,
              ),
            ).then(close)
          }
        />
      )}
    </Opener>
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
          <RangePicker range={rangeOf()} orAll />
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
              ...OF_SAVING,
              "archive",
              "variable",
              "last",
              "from",
              "to",
              ...(entry.format === "csv" ? [] : OF_CSV),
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
              cell: (saved) => archive(String(saved.archive))?.name,
            },
            {
              title: label("format"),
              cell: ({ format = "csv", sql }) =>
                word(sql ? "sql" : String(format)),
            },
            {
              title: label("schedule"),
              cell: ({ schedule }) =>
                schedule ? length(millis(String(schedule))) : "–",
            },
            {
              title: t("Commands", "Befehle"),
              look: "tools",
              cell: ({ name, sql }) =>
                (!sql || may("admin")) && (
                  <>
                    <Act does={() => send("POST", "exports/run", { name })}>
                      {t("Run", "Ausführen")}
                    </Act>
                    <Act
                      asks={t(`Remove ${name}?`, `${name} entfernen?`)}
                      does={() =>
                        reconfigured(send("DELETE", "exports", { name }))
                      }
                    >
                      {t("Remove", "Entfernen")}
                    </Act>
                  </>
                ),
            },
          ]}
        />
      </Panel>
    </>
  );
}
