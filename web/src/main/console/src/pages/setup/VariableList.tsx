import { useState } from "preact/hooks";
import { post } from "../../base/api";
import { plant } from "../../base/plant";
import { t } from "../../base/preferences";
import { url } from "../../base/routes";
import { label, word } from "../../base/words";
import { exportVariablesQuery } from "../../generated/constants";
import { ChangePreview } from "../../shared/ChangePreview";
import { DialogButton } from "../../widgets/actions";
import { FileDrop } from "../../widgets/FileDrop";
import { Select } from "../../widgets/inputs";

/** Downloads all variables as a list file, and imports such a list after it was edited. */
export function VariableList() {
  return (
    <div class="buttons">
      <DialogButton
        label={t("Import a list…", "Liste importieren…")}
        title={t("Variable list", "Variablenliste")}
        wide
      >
        {(close) => <Upload close={close} />}
      </DialogButton>
      <span class="quiet">
        {t("Download the list as", "Liste herunterladen als")}
      </span>
      {exportVariablesQuery.format.enum.map((format) => (
        <a
          key={format}
          class="button"
          download
          href={url("/variables", { format })}
        >
          {word(format)}
        </a>
      ))}
    </div>
  );
}

function Upload({ close }: { close: () => void }) {
  const [file, setFile] = useState<File>();
  const [connection, setConnection] = useState("");
  const [encoding, setEncoding] = useState("");
  const { connections = [] } = plant().configuration;
  return (
    <>
      <FileDrop
        onFile={setFile}
        label={
          file?.name ??
          t(
            "Drop a CSV, XML or dBase list here, or choose one. You see its changes before they apply.",
            "Liste als CSV, XML oder dBase hier ablegen oder auswählen. Sie sehen die Änderungen, bevor sie gelten.",
          )
        }
      />
      <div class="fields">
        <Select
          label={label("connection")}
          value={connection}
          none={t("As in the list", "Wie in der Liste")}
          choices={connections.map(({ name }) => [name, name])}
          onChange={setConnection}
        />
        <Select
          label={label("encoding")}
          value={encoding}
          none={t("As the file says", "Laut Datei")}
          choices={[
            "windows-1252",
            "windows-1250",
            "windows-1251",
            "IBM850",
          ].map((name) => [name, name])}
          onChange={setEncoding}
        />
      </div>{" "}
      {file && (
        <ChangePreview
          key={file.name + file.lastModified}
          submit={(dryRun) =>
            post("/variables", { connection, encoding, dryRun }, file)
          }
          options={[connection, encoding]}
          onDone={close}
        />
      )}
    </>
  );
}
