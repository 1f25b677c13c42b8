import { del, get, post } from "../../base/api";
import { formatNumber } from "../../base/format";
import { useLoad } from "../../base/load";
import { t } from "../../base/preferences";
import { url } from "../../base/routes";
import { formatTime } from "../../base/time";
import type { Job } from "../../base/types";
import { label, word } from "../../base/words";
import { ActionButton } from "../../widgets/actions";
import { Await, StateBadge } from "../../widgets/feedback";
import { Panel, Table } from "../../widgets/lists";

const SHOWN = 100;

function outcome({ id, state, file, message, result }: Job) {
  return (
    <>
      {state === "completed" && file && (
        <a download href={url("/jobs/{id}/file", { id })}>
          {file}
        </a>
      )}{" "}
      {result &&
        t(
          `${formatNumber(result.stored)} stored, ${formatNumber(result.duplicates)} were there already`,
          `${formatNumber(result.stored)} gespeichert, ${formatNumber(result.duplicates)} schon vorhanden`,
        )}{" "}
      {message}
    </>
  );
}

export function Jobs() {
  const jobs = useLoad((signal) => get("/jobs", {}, signal), null, 1000);
  return (
    <Panel title={t("Jobs", "Aufträge")}>
      <Await loaded={jobs}>
        {(all) => (
          <Table
            rows={all.filter(
              ({ state }, index) => index < SHOWN || state !== "completed",
            )}
            id={({ id }) => id}
            empty={t(
              "Imports, exports and offloads appear here while they run, and afterwards.",
              "Importe, Exporte und Auslagerungen erscheinen hier, während sie laufen und danach.",
            )}
            columns={[
              {
                title: t("Started", "Gestartet"),
                cell: ({ created }) => formatTime(created),
              },
              {
                title: t("Job", "Auftrag"),
                cell: ({ kind, archive }) => (
                  <>
                    {word(kind)} <span class="tag">{archive}</span>
                  </>
                ),
              },
              {
                title: t("State", "Zustand"),
                cell: ({ state }) => <StateBadge of={state} />,
              },
              {
                title: t("Progress", "Fortschritt"),
                cell: ({ progress }) => (
                  <progress
                    value={progress}
                    aria-label={t("Progress", "Fortschritt")}
                  />
                ),
              },
              {
                title: t("Samples", "Werte"),
                look: "number",
                cell: ({ samples }) => formatNumber(samples),
              },
              { title: t("Result", "Ergebnis"), look: "prose", cell: outcome },
              {
                title: t("Commands", "Befehle"),
                look: "tools",
                cell: ({ id, state, file }) =>
                  state === "running" ? (
                    <ActionButton does={() => post("/jobs/{id}/stop", { id })}>
                      {label("stop")}
                    </ActionButton>
                  ) : (
                    <>
                      {state !== "completed" && (
                        <ActionButton
                          does={() => post("/jobs/{id}/resume", { id })}
                        >
                          {t("Resume", "Fortsetzen")}
                        </ActionButton>
                      )}
                      <ActionButton
                        confirm={
                          file
                            ? t(
                                `Remove the job and its file ${file}?`,
                                `Auftrag und Datei ${file} entfernen?`,
                              )
                            : undefined
                        }
                        does={() => del("/jobs/{id}", { id })}
                      >
                        {t("Remove", "Entfernen")}
                      </ActionButton>
                    </>
                  ),
              },
            ]}
          />
        )}
      </Await>
    </Panel>
  );
}
