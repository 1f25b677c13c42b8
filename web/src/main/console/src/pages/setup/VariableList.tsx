import { useState } from "preact/hooks";
import { url } from "../../base/api";
import { plant } from "../../base/plant";
import { t } from "../../base/preferences";
import { label, word } from "../../base/words";
import { Opener } from "../../widgets/actions";
import { FileDrop, Select } from "../../widgets/inputs";
import { Preview } from "../admin/Preview";

/** All variables as a file, to edit elsewhere and bring back. */
export function VariableList() {
  return (
    <div class="buttons">
      <Opener
        label={t("Import a list…", "Liste importieren…")}
        title={t("Variable list", "Variablenliste")}
        wide
      >
        {(close) => <Upload close={close} />}
      </Opener>
      <span class="quiet">
        {t("Download the list as", "Liste herunterladen als")}
      </span>
      {["csv", "xml", "dbf"].map((format) => (
        <a
          key={format}
          class="button"
          download
          href={url("variables", { format })}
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
        <Preview
          key={file.name + file.lastModified}
          route="variables"
          parameters={{ connection, encoding }}
          file={file}
          onDone={close}
        />
      )}
    </>
  );
}
