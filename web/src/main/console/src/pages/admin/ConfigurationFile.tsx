import { useState } from "preact/hooks";
import { post } from "../../base/api";
import { t } from "../../base/preferences";
import { url } from "../../base/routes";
import { may } from "../../base/session";
import { word } from "../../base/words";
import { ChangePreview } from "../../shared/ChangePreview";
import { FileDrop } from "../../widgets/FileDrop";
import { Panel } from "../../widgets/lists";

export function ConfigurationFile() {
  const [file, setFile] = useState<File>();
  return (
    <>
      <Panel title={t("Download", "Herunterladen")}>
        <div class="buttons">
          {(["yaml", "json", "xml"] as const).map((format) => (
            <a
              key={format}
              class="button"
              download={`archivar.${format}`}
              href={url("/config", { format })}
            >
              {word(format)}
            </a>
          ))}
          <span class="quiet">
            {t(
              "The whole configuration, without its secrets.",
              "Die ganze Konfiguration, ohne Geheimnisse.",
            )}
          </span>
          {may("admin") && (
            <a class="button end" download href={url("/backup", {})}>
              {t("Backup with all data", "Sicherung mit allen Daten")}
            </a>
          )}
        </div>
      </Panel>
      {may("engineer") && (
        <Panel title={t("Upload", "Hochladen")}>
          <FileDrop
            onFile={setFile}
            label={
              file?.name ??
              t(
                "Drop a document here, or choose one. You see its changes before they apply.",
                "Dokument hier ablegen oder auswählen. Sie sehen die Änderungen, bevor sie gelten.",
              )
            }
          />
          {file && (
            <ChangePreview
              key={file.name + file.lastModified}
              submit={(dryRun) =>
                post("/config", { dryRun, details: dryRun }, file)
              }
              details
              onDone={() => setFile(undefined)}
            />
          )}
        </Panel>
      )}
    </>
  );
}
