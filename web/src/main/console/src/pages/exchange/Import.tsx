import { useEffect, useState } from "preact/hooks";
import { param, setParams } from "../../base/address";
import { messageOf, upload } from "../../base/api";
import { formatBytes, formatNumber } from "../../base/format";
import { archive, archiveChoices, plant, reloadAfter } from "../../base/plant";
import { t } from "../../base/preferences";
import { may } from "../../base/session";
import { formatTime } from "../../base/time";
import type { Entry, Imported } from "../../base/types";
import { label, word } from "../../base/words";
import { EntryForm } from "../../forms/EntryForm";
import type { Schema } from "../../forms/schema";
import { importFileQuery } from "../../generated/constants";
import { ActionButton } from "../../widgets/actions";
import { Alert, Empty, Warnings } from "../../widgets/feedback";
import { FileDrop } from "../../widgets/FileDrop";
import { Check, Select } from "../../widgets/inputs";
import { Facts, Panel, Table } from "../../widgets/lists";

/**
 * The form has a field for each parameter of the route, except for those that this page sets
 * itself.
 */
const OWN_PARAMETERS = ["dryRun", "async", "create", "skipBad"];
const OPTIONS = { properties: importFileQuery } as unknown as Schema;

export function Import() {
  const archives = plant().archives.filter(({ source }) => !source);
  const id = (archive(param("archive")) ?? archives[0])?.id;
  const [file, setFile] = useState<File>();
  const [options, setOptions] = useState<Entry>({});
  const [switches, setSwitches] = useState({
    create: may("engineer"),
    skipBad: false,
  });
  const [sent, setSent] = useState<number>();
  const [answer, setAnswer] = useState<{
    understood?: Imported;
    error?: string;
  }>({});
  const submit = (of: File, how: { dryRun: true } | { async: true }) => {
    setSent(0);
    return upload(
      "/archives/{id}/import",
      { ...options, ...switches, ...how, id: id ?? "" },
      of,
      setSent,
    ).finally(() => setSent(undefined));
  };
  useEffect(() => {
    let current = true;
    setAnswer({});
    if (file) {
      void submit(file, { dryRun: true })
        .then(
          // Only an import with `async` answers with a job.
          (understood) => ({ understood: understood as Imported }),
          (failure) => ({ error: messageOf(failure) }),
        )
        .then((next) => current && setAnswer(next));
    }
    return () => void (current = false);
  }, [file, id, options, switches]);

  if (!id)
    return (
      <Panel>
        <Empty>
          {t(
            "A file goes into an archive. Make one in the set-up first.",
            "Eine Datei kommt in ein Archiv. Legen Sie zuerst eines in der Einrichtung an.",
          )}
        </Empty>
      </Panel>
    );
  return (
    <Panel>
      <div class="bar tools">
        <Select
          label={t("Into the archive", "In das Archiv")}
          value={id}
          choices={archiveChoices(archives)}
          onChange={(next) => setParams({ archive: next })}
        />
        {may("engineer") && (
          <Check
            label={t("Create missing variables", "Fehlende Variablen anlegen")}
            value={switches.create}
            onChange={(create) => setSwitches({ ...switches, create })}
          />
        )}
        <Check
          label={t("Leave out bad cells", "Fehlerhafte Zellen auslassen")}
          value={switches.skipBad}
          onChange={(skipBad) => setSwitches({ ...switches, skipBad })}
        />
      </div>
      <FileDrop
        onFile={setFile}
        label={
          file
            ? `${file.name}, ${formatBytes(file.size)}`
            : t(
                "Drop a CSV file, a workbook or an export here, or choose one. Nothing is stored before you confirm.",
                "CSV-Datei, Arbeitsmappe oder Export hier ablegen oder auswählen. Gespeichert wird erst nach Ihrer Bestätigung.",
              )
        }
      />
      {sent !== undefined && (
        <progress
          class="whole"
          aria-label={t("Sending and checking", "Senden und Prüfen")}
          {...(sent < 1 && { value: sent })}
          key={sent < 1}
        />
      )}
      <Alert>{answer.error}</Alert>
      {file && (
        <details open={Boolean(answer.error)}>
          <summary>{t("Tell how to read it", "Lesart vorgeben")}</summary>
          <EntryForm
            schema={OPTIONS}
            without={OWN_PARAMETERS}
            entry={options}
            submit={t("Read again", "Erneut lesen")}
            does={(next) => setOptions({ ...next })}
          />
        </details>
      )}
      {file && answer.understood && (
        <>
          <Preview {...answer.understood} />
          <div class="buttons">
            <ActionButton
              class="primary"
              does={() =>
                reloadAfter(submit(file, { async: true })).then(() =>
                  setFile(undefined),
                )
              }
            >
              {t(
                `Import ${formatNumber(answer.understood.samples)} samples`,
                `${formatNumber(answer.understood.samples)} Werte importieren`,
              )}
            </ActionButton>
            <button type="button" onClick={() => setFile(undefined)}>
              {t("Cancel", "Abbrechen")}
            </button>
          </div>
        </>
      )}
    </Panel>
  );
}

function Preview(file: Imported) {
  return (
    <>
      <Facts
        of={[
          [label("format"), word(file.format ?? "")],
          [label("encoding"), file.encoding],
          [label("separator"), file.separator?.replace("\t", "Tab")],
          [label("decimal"), word(file.decimal ?? "")],
          [label("dateOrder"), word(file.dateOrder ?? "")],
          [t("Zone of its times", "Zone ihrer Zeiten"), file.zone],
          [t("Rows", "Zeilen"), formatNumber(file.rows)],
          [label("from"), file.from && formatTime(file.from)],
          [label("to"), file.to && formatTime(file.to)],
          [label("lot"), file.lots || null],
          [
            t("Columns left out", "Ausgelassene Spalten"),
            file.ignoredColumns?.join(", "),
          ],
          [t("Bad cells", "Fehlerhafte Zellen"), file.skipped || null],
        ]}
      />
      <Warnings of={file.faults} />
      <div class="halves">
        <Table
          rows={file.variables?.slice(0, 200) ?? []}
          empty={t("The file has no samples.", "Die Datei hat keine Werte.")}
          columns={[
            {
              title: "Variable",
              cell: ({ name, state }) => (
                <>
                  {name}{" "}
                  {state !== "recorded" && (
                    <span class="tag">{word("new")}</span>
                  )}
                </>
              ),
            },
            { title: label("type"), cell: ({ type }) => type },
            {
              title: t("Samples", "Werte"),
              look: "number",
              cell: ({ samples }) => formatNumber(samples),
            },
          ]}
        />
        <Table
          rows={file.preview ?? []}
          empty=""
          columns={[
            {
              title: t("Time", "Zeit"),
              cell: ({ time }) => formatTime(time, true),
            },
            { title: "Variable", cell: ({ variable }) => variable },
            {
              title: label("value"),
              look: "number",
              cell: ({ value }) => value,
            },
          ]}
        />
      </div>
    </>
  );
}
