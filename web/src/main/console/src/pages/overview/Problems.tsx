/** The problems that the overview reports. */
import { post } from "../../base/api";
import { t } from "../../base/preferences";
import { may, now } from "../../base/session";
import { formatTime, iso } from "../../base/time";
import type { Archive, Connection, Health } from "../../base/types";
import { word } from "../../base/words";
import { ActionButton } from "../../widgets/actions";
import { Warnings } from "../../widgets/feedback";

const checkMessages = (): Record<string, string> => ({
  adapter: t("The PLC adapter is not running.", "Der SPS-Adapter läuft nicht."),
  recording: t("Recording lags behind.", "Die Aufzeichnung hinkt hinterher."),
  disk: t("A disk is nearly full.", "Eine Platte ist fast voll."),
  catalogue: t(
    "The catalogue database does not answer.",
    "Die Katalogdatenbank antwortet nicht.",
  ),
  jobs: t(
    "A job has failed. Restart or delete it.",
    "Ein Auftrag ist fehlgeschlagen. Starten Sie ihn neu oder löschen Sie ihn.",
  ),
});

function ofArchive({ name, fault, state, start, source }: Archive): string[] {
  if (fault) return [`${name}: ${fault}`];
  return start === "auto" && state === "stopped" && !source
    ? [
        t(
          `${name} is stopped, though it is set to record all the time.`,
          `${name} ist gestoppt, obwohl es ständig aufzeichnen soll.`,
        ),
      ]
    : [];
}

function ofConnection({ name, state, mode, faults }: Connection): string[] {
  const causes = [
    state !== "connected" && word(state),
    mode !== "hardware" && word(mode),
    faults.length > 0 && t("unreadable addresses", "unlesbare Adressen"),
  ].filter(Boolean);
  return causes.length > 0
    ? [`${t("Connection", "Verbindung")} ${name}: ${causes.join(", ")}`]
    : [];
}

/**
 * One sentence for each problem. A health check that is down gets none if another sentence names
 * its cause.
 */
export function problemsOf(
  { checks = [], warnings = [], connections = [] }: Health,
  archives: Archive[],
): string[] {
  const down = checks
    .filter(({ status }) => status === "DOWN")
    .map(({ name }) => name);
  const explained: Record<string, boolean> = {
    connections: connections.some(({ state }) => state !== "connected"),
    recording: archives.some(({ fault }) => fault),
    jobs: down.includes("catalogue"),
    retention: warnings.length > 0,
    pair: warnings.length > 0,
    kafka: warnings.length > 0,
  };
  return [
    ...new Set([
      ...archives.flatMap(ofArchive),
      ...connections.flatMap(ofConnection),
      ...down
        .filter((name) => !explained[name])
        .map(
          (name) =>
            checkMessages()[name] ??
            t(
              `The health check ${name} is down.`,
              `Die Prüfung ${name} schlägt fehl.`,
            ),
        ),
      ...warnings,
    ]),
  ];
}

export function Problems({ of, health }: { of: string[]; health: Health }) {
  const waiting = health.checks?.some(({ data }) => data.waitingForClock);
  return (
    <>
      <Warnings of={of} />
      {waiting && may("engineer") && (
        <div class="buttons">
          <ActionButton
            confirm={t(
              "Is the server's time right? Retention then deletes or offloads all that is too old by it.",
              "Stimmt die Zeit des Servers? Was danach zu alt ist, wird dann gelöscht oder ausgelagert.",
            )}
            does={() => post("/clock/confirm", {})}
          >
            {t("Confirm the time", "Zeit bestätigen")}
          </ActionButton>
          <span class="quiet">
            {t("The server's time", "Zeit des Servers")}:{" "}
            {formatTime(iso(now()))}
          </span>
        </div>
      )}
    </>
  );
}
